import { afterAll, expect, test } from 'vitest';
import { cellspan, cellspanJson } from '../../support/cli.ts';
import { simulated } from '../../support/diagnosis.ts';
import { plainTable, scratchFolder } from '../../support/files.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const file = folder.write(
  'cells.csv',
  plainTable([
    simulated(1, {
      name: 'Stepped',
      cycles: 120,
      noise: 0.001,
      regenerations: [40],
      abrupt: { cycle: 90, loss: 0.04 },
    }),
    simulated(2, { name: 'New', cycles: 4 }),
  ]),
);

test('it lists every unit with its events, and says which are too short to judge', async () => {
  expect(await cellspanJson('diagnose', file, '--jobs', 1)).toMatchObject({
    units: [
      {
        unit: 'Stepped',
        events: [
          { time: 41, kind: 'regeneration' },
          { time: 92, kind: 'abrupt', confidence: 1 },
        ],
      },
      { unit: 'New', events: [] },
    ],
    warnings: [expect.stringContaining('New: not judged')],
  });
});

test('the table gives the reason, and nothing after --at', async () => {
  const { stdout } = await cellspan('diagnose', file, '--at', 91, '--miss-rate', '5%', '--jobs', 1);
  expect(stdout).toMatch(/Stepped +cycle 41 +regeneration +100 % +Capacity rose by/);
  expect(stdout).not.toContain('abrupt');
});

test.each([
  [[file, '--false-alarm-rate', 5], '--false-alarm-rate'],
  [[folder.path('absent.csv')], 'absent.csv'],
])('bad input exits with 2 and is named', async (args, named) => {
  expect(await cellspan('diagnose', ...args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(named),
  });
});
