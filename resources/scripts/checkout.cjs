// Makes a checkout ready to run. Uses Node alone, as nothing may be installed yet.
const { spawnSync } = require('node:child_process');
const { readdirSync, statSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const ROOT = join(__dirname, '..', '..');
const SOURCES = ['src-main', 'src-renderer', 'src-shared'];

/** Runs a shell command with the project's tools, and its packaged Node, first on the path. Exits if it fails. */
function run(command, env = {}) {
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  const path = join(ROOT, 'node_modules', '.bin') + delimiter + process.env[pathKey];
  const options = {
    cwd: ROOT,
    stdio: 'inherit',
    shell: true,
    env: { ...process.env, ...env, [pathKey]: path },
  };
  const { status } = spawnSync(command, options);
  if (status !== 0) process.exit(status ?? 1);
}

function changedAt(...parts) {
  return statSync(join(ROOT, ...parts), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function installAndBuild() {
  if (changedAt('node_modules', '.package-lock.json') < changedAt('package-lock.json')) {
    console.error('Installing packages, which takes a minute or two the first time.');
    run('npm ci --include=dev --loglevel=error');
  }
  const edits = SOURCES.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((file) => !file.endsWith('.tsbuildinfo'))
      .map((file) => changedAt(folder, file)),
  );
  const newest = Math.max(...edits, changedAt('package.json'), changedAt('electron.vite.config.ts'));
  if (changedAt('out', 'renderer', 'index.html') < newest) run('npm run --silent build');
}

module.exports = { ROOT, installAndBuild, run };
