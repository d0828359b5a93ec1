import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { testBackend } from '../support/backend.ts';
import { scratchFolder } from '../support/files.ts';
import { recordOf } from '../support/forecasting.ts';

const NOBODY = 65_534;
let bench, report;

beforeAll(async () => {
  bench = await testBackend();
  await bench.add([recordOf([2, 1.5, 1.2, 1.1, 1])], 1.4);
  report = (await bench.call('reports.make', { format: 'csv' })).file;
});
afterAll(() => bench.close());

test("a folder in the report's place is named, and nothing is left beside it", async () => {
  using folder = scratchFolder();
  folder.write('plan.csv/kept', '');
  await expect(bench.backend.files.saveAs(report.id, folder.path('plan.csv'))).rejects.toThrow(
    process.platform === 'win32' ? 'plan.csv: ' : 'plan.csv: this is a folder, not a file.',
  );
  expect(readdirSync(folder.path())).toEqual(['plan.csv']);
  expect(readdirSync(folder.path('plan.csv'))).toEqual(['kept']);
});

test.skipIf(process.platform === 'win32')(
  'a read-only place is named, and keeps the old report',
  async () => {
    using folder = scratchFolder();
    const target = folder.write('plan.csv', 'the old report');
    chmodSync(folder.path(), 0o555);
    // Permissions do not bind root.
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(NOBODY);
    try {
      await expect(bench.backend.files.saveAs(report.id, target)).rejects.toThrow(
        'plan.csv: it or its folder cannot be written to.',
      );
    } finally {
      if (isRoot) process.seteuid(0);
      chmodSync(folder.path(), 0o755);
    }
    expect(readdirSync(folder.path())).toEqual(['plan.csv']);
    expect(readFileSync(target, 'utf8')).toBe('the old report');
  },
);
