import { existsSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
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

describe('ordinary mistakes', () => {
  const folder = scratchFolder();
  const cells = folder.write('cells.csv', plainTable(simulateFleet(12, 3, 0, 100)));
  const [lab, other] = [folder.path('lab.cellspan'), folder.path('other.cellspan')];
  const bank = (...args) => cellspan('bank', ...args, '--workspace', lab);
  beforeAll(async () => {
    await cellspan('import', cells, '--threshold', 1.6, '--workspace', lab);
    await bank('add', 'Lot', '--failed');
    await cellspan('bank', 'create', 'Lot', '--threshold', 1.6, '--workspace', other);
  });
  afterAll(folder.remove);

  test.each([
    [['export', 'Lot', '--out', folder.path()], /this is a folder/],
    [['export', 'Lot', '--out', folder.path('none', 'lot.csv')], /folder does not exist/],
    [['restore', 'Lot'], /no deleted bank "Lot"/],
    [['add', 'Lot', 'SIM-01'], /SIM-01: .*--unit/],
    [['add', 'New', cells], /bank create/],
  ])('mistake %# exits with 2 and says what to do', async (args, message) => {
    expect(await bank(...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });

  test.each([[['add', 'Lot', '--failed']], [['edit', 'Lot', 'SIM-01']], [['set', 'Lot', '--rated', 2]]])(
    '%j says that it changed nothing',
    async (args) => expect((await bank(...args)).stdout).toMatch(/revision 1: .* Nothing was changed\.$/m),
  );

  test('an export never overwrites another workspace', async () => {
    const before = readFileSync(other);
    expect((await bank('export', 'Lot', '--out', other)).code).toBe(2);
    expect(readFileSync(other).equals(before)).toBe(true);
  });

  test.each([
    ['is not there', folder.path('absent'), 'no such file'],
    ['is no bank file', folder.write('notes.txt', 'Lot 7'), 'bank file'],
  ])('importing a file that %s makes no workspace', async (_, file, message) => {
    const fresh = folder.path('fresh.cellspan');
    const { stderr } = await cellspan('bank', 'import', file, '--workspace', fresh);
    expect([stderr, existsSync(fresh)]).toEqual([expect.stringContaining(message), false]);
  });
});
