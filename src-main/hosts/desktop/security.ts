import { app, protocol, session } from 'electron';
import { pageFile } from '../page-files.ts';

const SCHEME = 'cellspan';
export const PAGE_ORIGIN = `${SCHEME}://app`;

/** What must be in place before Electron is ready. */
export function secureBeforeReady(): void {
  // A scheme of our own, as a page from file:// could read any file.
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

export function secureSession(): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, ({ url }) => pageFile(new URL(url).pathname));
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: /^(https?|wss?|ftp|file):/.test(url) }),
  );
  // The spell checker would download a dictionary for each of its languages, which it can do even when off.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
}
