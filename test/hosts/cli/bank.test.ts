import { expect, test } from 'vitest';
import { simulateFleet } from '#main/engine/simulation/fleet.ts';
import { cellspan, cellspanJson } from '../../support/cli.ts';
import { plainTable, scratchFolder } from '../../support/files.ts';

test('a bank is built, edited and exported, and --bank honours the edits in its file', async () => {
  using folder = scratchFolder();
  const records = simulateFleet(12, 5, 1, 100);
  const table = (name, some) => folder.write(name, plainTable(some));
  const bank = (...args) => cellspanJson('bank', ...args, '--workspace', folder.path('w.cellspan'));

  await bank('create', 'Lot 1', '--threshold', '80%', '--rated', 2, '--chemistry', 'NMC');
  const { added } = await bank(
    'add',
    'Lot 1',
    table('past.csv', records.slice(0, 5)),
    '--tags',
    'a, b',
    '--conditions',
    'C-rate=2',
  );
  expect(added).toHaveLength(5);
  await bank('edit', 'Lot 1', 'SIM-01', '--exclude', 'leak');
  await bank('remove', 'Lot 1', 'SIM-02');
  await bank('delete', 'Lot 1');
  await bank('restore', 'Lot 1');
  const shown = await bank('show', 'Lot 1');
  expect(shown.bank).toMatchObject({
    revision: 4,
    failed: 3,
    excluded: 1,
    chemistry: 'NMC',
    criterion: { threshold: 1.6 },
  });
  expect(shown.members[0]).toMatchObject({
    exclusion: 'leak',
    tags: ['a', 'b'],
    conditions: { 'C-rate': '2' },
  });
  expect(shown.weibull.b10.life).toBeGreaterThan(0);

  await bank('export', 'Lot 1', '--out', folder.path('lot.bank'));
  const predict = (file) =>
    cellspanJson(
      'predict',
      table('now.csv', records.slice(5)),
      '--bank',
      file,
      '--threshold',
      1.6,
      '--method',
      'mpf',
    );
  expect(await predict(folder.path('lot.bank'))).toEqual(
    await predict(table('rest.csv', records.slice(2, 5))),
  );

  expect((await bank('import', folder.path('lot.bank'))).bank).toMatchObject({
    name: 'Lot 1 (2)',
    fingerprint: shown.bank.fingerprint,
  });
  expect((await bank('revert', 'Lot 1', 2)).bank).toMatchObject({ revision: 5, failed: 5 });
  const { code, stderr } = await cellspan('bank', 'show', 'Lot 9', '--workspace', folder.path('w.cellspan'));
  expect([code, stderr]).toEqual([2, expect.stringMatching(/no bank "Lot 9"/)]);
});
