import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/files.ts';

/** Runs `npm start`'s script in a checkout whose Electron is a shell script, and whose command line prints its arguments. */
function startWith(script, mode) {
  using folder = scratchFolder();
  for (const part of ['resources/scripts', 'resources/node-runtime.cjs'])
    cpSync(part, folder.path(part), { recursive: true });
  for (const source of ['src-main', 'src-renderer', 'src-shared']) folder.write(`${source}/empty`, '');
  folder.write('resources/cellspan.cjs', 'console.log(process.argv[2])');
  folder.write('node_modules/electron/path.txt', 'shell');
  chmodSync(folder.write('node_modules/electron/dist/shell', `#!/bin/sh\n${script}`), mode);
  folder.write('out/renderer/index.html', '');
  const env = {
    ...process.env,
    DISPLAY: ':0',
    ELECTRON_RUN_AS_NODE: '1',
    ELECTRON_SKIP_BINARY_DOWNLOAD: '1',
  };
  return spawnSync(process.execPath, [folder.path('resources/scripts/start.cjs')], { env, encoding: 'utf8' });
}

test.skipIf(process.platform === 'win32').each([
  ['is not run as plain Node', 'echo "window$ELECTRON_RUN_AS_NODE"', 0o755, 'window\n'],
  ['gives way to browser mode if it fails at once', 'exit 1', 0o755, 'serve\n'],
  ['gives way to browser mode if it cannot be run', '', 0o644, 'serve\n'],
])('Electron %s', (_, script, mode, stdout) => {
  expect(startWith(script, mode)).toMatchObject({ status: 0, stdout });
});
