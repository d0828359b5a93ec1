import { resolve } from 'node:path';
import { app, dialog } from 'electron';
import { EVENT_CHANNEL } from '#shared/api/desktop-bridge.ts';
import { toFailure } from '#shared/errors.ts';
import { Backend } from '../../services/backend.ts';
import { WORKSPACE_EXTENSION } from '../../services/home.ts';
import { installMenu } from './menu.ts';
import { answerRequests } from './requests.ts';
import { secureBeforeReady, secureSession } from './security.ts';
import { createWindow } from './window.ts';

/** A double-clicked workspace arrives as an argument on Windows and Linux. */
function workspaceIn(args: string[], folder: string): string | undefined {
  const path = args.findLast(
    (arg) => !arg.startsWith('-') && arg.toLowerCase().endsWith(WORKSPACE_EXTENSION),
  );
  return path && resolve(folder, path);
}

function showError(error: unknown): void {
  dialog.showErrorBox('Cellspan', toFailure(error).message);
}

async function start(): Promise<void> {
  const backend = new Backend();
  let first = workspaceIn(process.argv, process.cwd());
  let openWorkspace = (path: string): void => void (first = path);
  // On macOS it arrives as an event, possibly before the application is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openWorkspace(path);
  });
  secureBeforeReady();
  await app.whenReady();

  secureSession();
  await backend.start(first);
  openWorkspace = (path) => void backend.open(path, { remember: true }).catch(showError);
  const window = createWindow();
  answerRequests(window, backend);
  installMenu(backend);
  window.on(
    'close',
    backend.listen((event) => window.webContents.send(EVENT_CHANNEL, event)),
  );
  window.webContents.on('render-process-gone', (_, { reason }) => {
    backend.home.log(`The page ended: ${reason}`);
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });

  app.on('second-instance', (_, args, folder) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    const path = workspaceIn(args, folder);
    if (path) openWorkspace(path);
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void backend.close().finally(() => app.exit());
  });
}

// No top-level await: Electron holds back `ready` until this module has been evaluated.
if (app.requestSingleInstanceLock()) {
  start().catch((error: unknown) => {
    showError(error);
    app.exit(1);
  });
} else app.quit();
