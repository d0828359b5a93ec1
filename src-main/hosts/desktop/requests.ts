import { basename } from 'node:path';
import { type BrowserWindow, ipcMain } from 'electron';
import { z } from 'zod';
import { INVOKE_CHANNEL } from '#shared/api/desktop-bridge.ts';
import { InputError, type Outcome, toFailure } from '#shared/errors.ts';
import type { Backend } from '../../services/backend.ts';
import type { FileDialogs } from './dialogs.ts';
import { PAGE_ORIGIN } from './security.ts';

const request = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('call'), route: z.string(), input: z.unknown() }),
  z.object({ kind: z.literal('choose'), wanted: z.enum(['files', 'folder', 'workspace', 'new-workspace']) }),
  z.object({ kind: z.literal('adopt'), paths: z.array(z.string()) }),
  z.object({ kind: z.literal('save'), fileId: z.string() }),
]);

async function answer(
  message: z.output<typeof request>,
  backend: Backend,
  dialogs: FileDialogs,
): Promise<Outcome<unknown>> {
  const { files } = backend;
  const admitted = (paths: string[]): Outcome<unknown> => ({
    ok: true,
    value: paths.map((path) => files.admit(path)),
  });
  switch (message.kind) {
    case 'call':
      return { ok: true, value: JSON.stringify(await backend.request(message.route, message.input)) };
    case 'choose':
      return admitted(await dialogs.choose(message.wanted));
    case 'adopt':
      return admitted(message.paths);
    case 'save': {
      const target = await dialogs.whereToSave(basename(files.pathOf(message.fileId)));
      if (target) await files.saveAs(message.fileId, target);
      return { ok: true, value: target !== null };
    }
  }
}

/** Answers the one channel, for our own page in our own window alone. */
export function answerRequests(window: BrowserWindow, backend: Backend, dialogs: FileDialogs): void {
  ipcMain.handle(
    INVOKE_CHANNEL,
    async ({ sender, senderFrame }, message: unknown): Promise<Outcome<unknown>> => {
      try {
        if (sender !== window.webContents || senderFrame?.origin !== PAGE_ORIGIN)
          throw new InputError('Refused.');
        return await answer(request.parse(message), backend, dialogs);
      } catch (error) {
        return { ok: false, failure: toFailure(error) };
      }
    },
  );
}
