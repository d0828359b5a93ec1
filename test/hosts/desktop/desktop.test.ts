import { existsSync, readFileSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { INVOKE_CHANNEL } from '#shared/api/desktop-bridge.ts';
import { unwrap } from '#shared/errors.ts';
import { scratchFolder } from '../../support/files.ts';
import * as electron from './electron-stand-in.ts';

const { app, seen } = electron;
const folder = scratchFolder();
const events = [];
const patiently = (check) => vi.waitFor(check, { timeout: 30_000 });
let window, bridge;

// The built files, as Electron would load them.
beforeAll(async () => {
  process.env.CELLSPAN_HOME = folder.path('home');
  const url = import.meta.resolve('./electron-stand-in.ts');
  registerHooks({
    resolve: (name, context, next) =>
      name === 'electron' ? { url, shortCircuit: true } : next(name, context),
  });
  await import(`../../../${createRequire(import.meta.url)('../../../package.json').main}`);
  electron.ready.resolve();
  await patiently(() => expect(seen.menu).toBeDefined());
  [window] = seen.windows;
  // A sandboxed preload is a plain script that can require little but Electron.
  runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), {
    require: (name) => ({ electron })[name],
  });
  bridge = seen.exposed.cellspan;
  bridge.listen((...args) => events.push(args));
});
afterAll(folder.remove);

const call = async (route, input = {}) => unwrap(await bridge.call(route, input));
const workspaceName = async () => (await call('app.info')).workspace.name;

test('the window is isolated and sandboxed, and loads the page from a scheme of its own', async () => {
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(seen.sandboxed).toBe(true);
  expect(window.url).toBe(`${seen.schemes[0].scheme}://app/`);
  const page = await seen.serve({ url: window.url });
  expect(page.headers.get('content-security-policy')).toMatch(/default-src 'self'/);
  const [, script] = /src="([^"]+\.js)"/.exec(await page.text());
  expect((await seen.serve({ url: new URL(script, window.url).href })).headers.get('content-type')).toMatch(
    /javascript/,
  );
  expect((await seen.serve({ url: `${window.url}assets/..%2F..%2F..%2Fpackage.json` })).status).toBe(404);
});

test('navigation, new windows, permissions and the network are all refused', () => {
  const [preventDefault, grant, decide] = [vi.fn(), vi.fn(), vi.fn()];
  window.webContents.emit('will-navigate', { preventDefault });
  seen.askPermission(window.webContents, 'media', grant);
  for (const url of ['https://other.invalid/', 'file:///secret', window.url])
    seen.beforeRequest({ url }, decide);
  expect(preventDefault).toHaveBeenCalled();
  expect(grant).toHaveBeenCalledWith(false);
  expect(decide.mock.calls.map(([{ cancel }]) => cancel)).toEqual([true, true, false]);
  expect([seen.openWindow().action, seen.checkPermission(), seen.spellChecker]).toEqual([
    'deny',
    false,
    false,
  ]);
});

test('there is one channel, which answers only our page, and only well-formed requests', async () => {
  expect([...seen.channels.keys()]).toEqual([INVOKE_CHANNEL]);
  const ask = (sender, origin, message) =>
    seen.channels.get(INVOKE_CHANNEL)({ sender, senderFrame: origin && { origin } }, message);
  const message = { kind: 'call', route: 'units.list', input: {} };
  const answers = await Promise.all([
    ask(window.webContents, 'cellspan://app', message),
    ask({}, 'cellspan://app', message),
    ask(window.webContents, 'https://other.invalid', message),
    ask(window.webContents, null, message),
    ask(window.webContents, 'cellspan://app', { kind: 'read' }),
  ]);
  expect(answers.map(({ ok }) => ok)).toEqual([true, false, false, false, false]);
});

test('dialogs and dropped files give handles, and a cancelled dialog gives none', async () => {
  seen.answers.push({ canceled: true, filePaths: [] }, { canceled: false, filePath: folder.path('Lab') });
  expect(unwrap(await bridge.choose('files'))).toEqual([]);
  const [file] = unwrap(await bridge.choose('new-workspace'));
  await call('workspace.create', { where: { fileId: file.id } });
  expect(existsSync(folder.path('Lab.cellspan'))).toBe(true);
  const dropped = unwrap(
    await bridge.adopt([{ pathOnDisk: folder.path('a.csv') }, { name: 'made by the page' }]),
  );
  expect(dropped).toEqual([{ id: expect.any(String), name: 'a.csv' }]);
});

test('the built workers compute, and a file is saved where the dialog says', async () => {
  const { id } = await call('banks.create', { name: 'Empty', threshold: 1 });
  const file = await call('banks.export', { id, format: 'bank' });
  seen.answers.push({ canceled: false, filePath: folder.path('saved') });
  expect(unwrap(await bridge.save(file.id))).toBe(true);
  expect(JSON.parse(readFileSync(folder.path('saved'), 'utf8')).name).toBe('Empty');
});

test('menu commands reach the page, without the IPC event', () => {
  seen.menu
    .flatMap(({ submenu = [] }) => submenu)
    .find(({ label }) => label === 'Import…')
    .click();
  expect(events.at(-1)).toEqual([{ type: 'menu', command: 'import' }]);
});

test('a second launch opens its workspace in the first window; a bad one is explained', async () => {
  app.emit('second-instance', {}, ['cellspan', '--flag', 'My lab.cellspan'], folder.path('home'));
  await patiently(async () => expect(await workspaceName()).toBe('My lab'));
  expect([window.focused, seen.windows.length]).toEqual([true, 1]);
  app.emit('open-file', { preventDefault() {} }, folder.write('bad.cellspan', 'some text'));
  await patiently(() => expect(seen.errors).toEqual([expect.stringMatching(/not a Cellspan workspace/)]));
  expect(await workspaceName()).toBe('My lab');
});

test('closing the window closes the workspace, leaving one file, and quits', async () => {
  window.emit('close');
  app.emit('window-all-closed');
  await patiently(() => expect(seen.exitCode).toBe(0));
  expect(existsSync(folder.path('home', 'My lab.cellspan-wal'))).toBe(false);
});
