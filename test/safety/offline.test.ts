import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { simulateFleet } from '#main/engine/simulation/fleet.ts';
import { serve } from '../support/cli.ts';
import { plainTable, scratchFolder } from '../support/files.ts';

// The page's side is watched in every browser test, by the `app` fixture.
test('from import to report, no thread of the backend opens a connection', async () => {
  using folder = scratchFolder();
  vi.stubEnv('NETWORK_LOG', folder.path('log'));
  vi.stubEnv('NODE_OPTIONS', `--require ${JSON.stringify(`${import.meta.dirname}/no-network.cjs`)}`);
  const noted = () => new Set(readFileSync(folder.path('log'), 'utf8').trim().split('\n'));

  const server = await serve(folder.path('home'));
  try {
    const file = await server.upload('cells.csv', plainTable(simulateFleet(41, 4, 2, 100)));
    await server.call('imports.commit', { files: [file.id], threshold: '1.6' });
    await server.call('banks.addUnits', { unitIds: [1, 2, 3, 4] });
    await server.call('forecasts.run', { unitIds: [5, 6] });
    for (const format of ['pdf', 'xlsx', 'ics']) await server.call('reports.make', { format });
  } finally {
    await server.stop();
  }
  expect(noted()).toEqual(new Set(['watching the main thread', 'watching a worker']));

  // The watch does notice an attempt, and stops it before anything is sent.
  spawnSync(process.execPath, [
    '-e',
    `new (require('node:net').Socket)().connect(${JSON.stringify(folder.path('no-such-pipe'))})`,
  ]);
  expect(noted()).toContain('attempt: connect');
});
