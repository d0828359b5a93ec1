import { basename, extname } from 'node:path';
import { type BrowserWindow, dialog, ipcMain, type OpenDialogOptions } from 'electron';
import { z } from 'zod';
import { INVOKE_CHANNEL, type Wanted } from '#shared/api/desktop-bridge.ts';
import { InputError, type Outcome, toFailure, unwrap } from '#shared/errors.ts';
import type { Backend } from '../../services/backend.ts';
import { WORKSPACE_EXTENSION } from '../../services/home.ts';
import { PAGE_ORIGIN } from './security.ts';

const request = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('call'), route: z.string(), input: z.unknown() }),
  z.object({ kind: z.literal('choose'), wanted: z.enum(['files', 'folder', 'workspace', 'new-workspace']) }),
  z.object({ kind: z.literal('adopt'), paths: z.array(z.string()) }),
  z.object({ kind: z.literal('save'), fileId: z.string() }),
]);

const WORKSPACES = { name: 'Cellspan workspaces', extensions: [WORKSPACE_EXTENSION.slice(1)] };

// Files and folders need a dialog each: on Windows and Linux one cannot pick both.
const OPEN_DIALOGS: Record<Exclude<Wanted, 'new-workspace'>, OpenDialogOptions> = {
  files: { properties: ['openFile', 'multiSelections'] },
  folder: { properties: ['openDirectory'] },
  workspace: { properties: ['openFile'], filters: [WORKSPACES, { name: 'All files', extensions: ['*'] }] },
};

async function choose(window: BrowserWindow, wanted: Wanted): Promise<string[]> {
  if (wanted !== 'new-workspace')
    return (await dialog.showOpenDialog(window, OPEN_DIALOGS[wanted])).filePaths;
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: 'New workspace',
    filters: [WORKSPACES],
  });
  if (canceled) return [];
  return [extname(filePath) === WORKSPACE_EXTENSION ? filePath : filePath + WORKSPACE_EXTENSION];
}

async function save(window: BrowserWindow, { files }: Backend, fileId: string): Promise<boolean> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: basename(files.pathOf(fileId)),
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled) return false;
  await files.saveAs(fileId, filePath);
  return true;
}

async function answer(
  window: BrowserWindow,
  backend: Backend,
  message: z.output<typeof request>,
): Promise<unknown> {
  switch (message.kind) {
    case 'call':
      return unwrap(await backend.request(message.route, message.input));
    case 'choose':
      return (await choose(window, message.wanted)).map((path) => backend.files.admit(path));
    case 'adopt':
      return message.paths.map((path) => backend.files.admit(path));
    case 'save':
      return save(window, backend, message.fileId);
  }
}

/** Answers the one channel, for our own page in our own window alone. */
export function answerRequests(window: BrowserWindow, backend: Backend): void {
  ipcMain.handle(
    INVOKE_CHANNEL,
    async ({ sender, senderFrame }, message: unknown): Promise<Outcome<unknown>> => {
      try {
        if (sender !== window.webContents || senderFrame?.origin !== PAGE_ORIGIN)
          throw new InputError('Refused.');
        return { ok: true, value: await answer(window, backend, request.parse(message)) };
      } catch (error) {
        return { ok: false, failure: toFailure(error) };
      }
    },
  );
}
