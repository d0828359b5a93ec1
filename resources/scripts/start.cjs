// npm start [-- --browser] [serve options]
const { spawn, spawnSync } = require('node:child_process');
const { join } = require('node:path');
const { isRecentNode, packagedNode, runInstead } = require('../node-runtime.cjs');
const { installAndBuild, ROOT } = require('./checkout.cjs');
const { electronBinary, INSTALLER } = require('./electron-binary.cjs');

const DOWNLOAD_LIMIT_MS = 180_000;
const FAILED_START_MS = 5000;

const args = process.argv.slice(2).filter((arg) => arg !== '--browser');
const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

function serve(reason) {
  if (reason) console.error(`${reason} Serving Cellspan in browser mode instead.`);
  runInstead(process.execPath, [
    join(ROOT, 'resources', 'cellspan.cjs'),
    'serve',
    ...(hasDisplay ? ['--open'] : []),
    ...args,
  ]);
}

function download() {
  if (process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) return null;
  console.error('Fetching Electron. To do without it, stop this and run: npm start -- --browser');
  const node = isRecentNode ? process.execPath : (packagedNode() ?? process.execPath);
  spawnSync(node, [INSTALLER], { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS });
  return electronBinary();
}

function openWindow() {
  const binary = electronBinary() ?? download();
  if (!binary) return serve("Electron's binary cannot be downloaded here.");
  const startedAt = Date.now();
  // Some editors set this for their terminals, and Electron would then run as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const electron = spawn(binary, [ROOT, ...args], { stdio: 'inherit', env });
  // A binary that cannot be run also closes, with a code below 0.
  electron.on('error', (error) => console.error(error.message));
  electron.on('close', (code) => {
    if (code !== 0 && Date.now() - startedAt < FAILED_START_MS) serve('Electron could not start.');
    else process.exit(code ?? 1);
  });
}

installAndBuild();
if (process.argv.includes('--browser')) serve();
else if (!hasDisplay) serve('Electron cannot be used here, as there is no display.');
else openWindow();
