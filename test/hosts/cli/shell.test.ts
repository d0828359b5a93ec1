import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { simulateFleet } from '#main/engine/simulation/fleet.ts';
import { cellspan, CLI, testEnvironment } from '../../support/cli.ts';
import { plainTable, scratchFolder } from '../../support/files.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const cells = folder.write('cells.csv', plainTable(simulateFleet(2, 4, 1, 100)));
const start = (...args) =>
  spawn(process.execPath, [CLI, ...args], { env: testEnvironment(folder.path('home')) });
const hasSignals = process.platform !== 'win32';

test('a reader that closes both pipes costs neither the exit code nor the file asked for', async () => {
  const csv = folder.path('metrics.csv');
  // The setting has no effect on this method, which makes a warning.
  const quick = ['--method', 'poly', '--points', '2', '--particles', '100', '--jobs', '1'];
  const child = start('backtest', cells, '--threshold', '1.6', ...quick, '--csv', csv);
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(existsSync(csv)).toBe(true);
});

test.runIf(hasSignals)('Ctrl+C cancels the job, closes the workspace and ends by the signal', async () => {
  const lab = ['--workspace', folder.path('lab.cellspan')];
  await cellspan('import', cells, '--threshold', 1.6, ...lab);
  await cellspan('bank', 'add', 'Lot', '--failed', ...lab);
  const child = start('backtest', ...lab, '--method', 'all', '--seeds', '5', '--jobs', '1');
  const exited = once(child, 'exit');
  const jobs = () => readdirSync(folder.path('home', 'jobs'));
  await vi
    .waitFor(() => expect(jobs()).toHaveLength(1), { timeout: 60_000 })
    .finally(() => child.kill('SIGINT'));
  expect(await exited).toEqual([null, 'SIGINT']);
  expect([jobs(), existsSync(`${lab[1]}-wal`)]).toEqual([[], false]);
});

test.runIf(hasSignals)('the launcher for an old Node dies of the signal that its child died of', async () => {
  const script = `require('./resources/node-runtime.cjs').runInstead('sh', ['-c', 'kill -TERM $$'])`;
  const launcher = spawn(process.execPath, ['--input-type=commonjs', '-e', script]);
  expect(await once(launcher, 'exit')).toEqual([null, 'SIGTERM']);
});
