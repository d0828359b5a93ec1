import { EventEmitter } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { INVOKE_CHANNEL } from '#shared/api/desktop-bridge.ts';
import { unwrap } from '#shared/errors.ts';
import { desktopPlatform } from '../../../src-renderer/api/desktop.ts';
import { scratchFolder } from '../../support/files.ts';
import * as electron from './electron-stand-in.ts';

const { app, prevented, seen } = electron;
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
  // As macOS does when a workspace is double-clicked.
  prevented(app, 'open-file', folder.path('First.cellspan'));
  electron.ready.resolve();
  await patiently(() => expect(seen.menu).toBeDefined());
  [window] = seen.windows;
  // A sandboxed preload is a plain script that can require nothing but Electron.
  runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), {
    require: (name) => ({ electron })[name],
  });
  bridge = seen.exposed.cellspan;
  bridge.listen((...args) => events.push(args));
});
afterAll(folder.remove);

const call = async (route, input = {}) => unwrap(await desktopPlatform(bridge).send(route, input));
const workspaceName = async () => (await call('app.info')).workspace.name;

test('a workspace that was asked for before the application was ready is the one opened', async () => {
  expect(await workspaceName()).toBe('First');
});

test('the window is isolated and sandboxed, and loads the page from a scheme of its own', async () => {
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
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

test('the spell checker has no dictionary to download, and About has its text', () => {
  expect(seen.dictionaries).toEqual([]);
  expect(seen.about).toMatchObject({ applicationName: 'Cellspan', applicationVersion: expect.any(String) });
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
  expect(seen.dialogs[0].defaultPath).toBe('/documents');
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

test('a save dialog starts where the last dialog ended, and keeps the extension', async () => {
  seen.answers.push({ filePaths: [folder.path('exports', 'a.csv')] }, { canceled: true, filePath: '' });
  await bridge.choose('files');
  expect(unwrap(await bridge.save((await call('app.log')).id))).toBe(false);
  expect(seen.dialogs.at(-1)).toMatchObject({
    defaultPath: folder.path('exports', 'cellspan.log'),
    filters: [{ extensions: ['log'] }],
  });
});

test("a chart's export gets the same dialog, and is not lost in silence", () => {
  const download = (state) => {
    const item = Object.assign(new EventEmitter(), {
      getFilename: () => 'chart.png',
      getSavePath: () => join('/charts', 'chart.png'),
      setSaveDialogOptions: (options) => seen.dialogs.push(options),
    });
    window.webContents.session.emit('will-download', {}, item);
    item.emit('done', {}, state);
  };
  ['completed', 'cancelled', 'interrupted'].forEach(download);
  expect(seen.dialogs.at(-1)).toMatchObject({
    defaultPath: join('/charts', 'chart.png'),
    filters: [{ extensions: ['png'] }],
  });
  expect(seen.errors.splice(0)).toEqual([expect.stringMatching(/^chart\.png could not be saved/)]);
});

test('a page that was killed is reloaded if the user wants, and is told of the jobs', async () => {
  seen.answers.push('Reload');
  events.length = 0;
  window.webContents.emit('render-process-gone', {}, { reason: 'killed' });
  expect(window.reloads).toBe(0);
  await patiently(() => expect(window.reloads).toBe(1));
  expect(events).toContainEqual([{ type: 'jobs', jobs: [] }]);
  expect(readFileSync(folder.path('home', 'cellspan.log'), 'utf8')).toContain('The page ended: killed');
});

test('menu commands reach the page, without the IPC event', () => {
  seen.menu
    .flatMap(({ submenu = [] }) => submenu)
    .find(({ label }) => label === 'Import…')
    .click();
  expect(events.at(-1)).toEqual([{ type: 'menu', command: 'import' }]);
});

test.each([
  ['First', ['--flag', 'First.cellspan']],
  ['Lab', [pathToFileURL(folder.path('Lab.cellspan')).href]],
  ['First', ['--workspace=First.cellspan']],
])('a second launch opens %s in the first window (%#)', async (name, args) => {
  const { focusings } = window;
  app.emit('second-instance', {}, ['cellspan', ...args], folder.path());
  await patiently(async () => expect(await workspaceName()).toBe(name));
  expect([window.focusings, seen.windows.length]).toEqual([focusings + 1, 1]);
});

test('a file that is no workspace is explained, and the open one stays', async () => {
  prevented(app, 'open-file', folder.write('bad.cellspan', 'some text'));
  await patiently(() => expect(seen.errors).toEqual([expect.stringMatching(/not a Cellspan workspace/)]));
  expect(await workspaceName()).toBe('First');
});

test('quitting during a job asks first, then cancels it and closes the workspace, leaving one file', async () => {
  const demo = desktopPlatform(bridge).send('workspace.openDemo', {});
  prevented(app, 'open-file', folder.path('First.cellspan'));
  seen.answers.push('Keep working', 'Quit');
  expect([window.close(), window.close()]).toEqual([false, false]);
  await setImmediate();
  expect(seen.dialogs.at(-1).detail).toContain('Simulating the demo fleet');
  expect([window.isDestroyed(), seen.answers, await call('jobs.list')]).toEqual([
    false,
    ['Quit'],
    [expect.anything()],
  ]);

  app.quit();
  await patiently(() => expect(seen.exitCode).toBe(0));
  expect((await demo).failure.kind).toBe('cancelled');
  expect(existsSync(folder.path('First.cellspan-wal'))).toBe(false);
});

test('a launch while the application is closing does not touch the window that has gone', () => {
  expect(() => app.emit('second-instance', {}, ['cellspan'], folder.path())).not.toThrow();
});
