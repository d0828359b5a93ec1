import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '#main/import/bytes/source.ts';
import { readDate, readDuration } from '#main/import/tables/dates.ts';
import { cellsOf } from '#main/import/tables/table.ts';
import { TextRow } from '#main/import/tables/text-row.ts';
import { openTextTable } from '#main/import/tables/text-table.ts';

function rowOf(text) {
  const row = new TextRow('file', { delimiter: ',', decimal: 'point' });
  row.advance(Buffer.from(text), 0, true);
  return row;
}

test('a number reads as the very double that it prints, and roughly to 14 digits', () => {
  const double = fc.double({ min: -1e30, max: 1e30, noNaN: true }).filter((value) => Math.abs(value) > 1e-30);
  const short = fc
    .tuple(fc.integer(), fc.nat(12))
    .map(([digits, decimals]) => (digits / 10 ** decimals).toFixed(decimals));
  const spelled = fc.oneof(
    double.map(String),
    double.map((value) => value.toExponential(9)),
    short,
  );
  fc.assert(
    fc.property(spelled, (text) => {
      expect(rowOf(text).number(0)).toBe(Number(text));
      expect(Math.abs(rowOf(text).roughNumber(0) - Number(text))).toBeLessThanOrEqual(
        1e-14 * Math.abs(Number(text)),
      );
    }),
    { seed: 3, numRuns: 1500 },
  );
});

test('quoted cells and line numbers survive being cut into chunks anywhere', async () => {
  const cell = fc
    .string({ unit: fc.constantFrom('a', 'é', '"', ',', '\n'), maxLength: 5 })
    .map((text) => `<${text}>`);
  await fc.assert(
    fc.asyncProperty(
      fc.array(cell, { minLength: 1, maxLength: 6 }),
      fc.integer({ min: 3, max: 9 }),
      async (texts, size) => {
        const bytes = Buffer.from(
          texts.map((text, i) => `${i},"${text.replaceAll('"', '""')}",1.5\r\n`).join(''),
        );
        const chunks = () =>
          Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
            bytes.subarray(i * size, (i + 1) * size),
          );
        const table = await openTextTable({ ...memorySource('file', bytes), chunks }, {});
        const found = [];
        await table.scan(0, (row) => found.push([row.line, ...cellsOf(row)]));
        const lineOf = (i) => i + texts.slice(0, i).join('').split('\n').length;
        expect(found).toEqual(texts.map((text, i) => [lineOf(i), String(i), text, '1.5']));
      },
    ),
    { seed: 4, numRuns: 200 },
  );
});

test.each([
  '2024-03-14 15:30:00',
  '2024-03-14T16:30:00+01:00',
  '2024/3/14 3:30 PM',
  '14.03.2024 15:30',
  '14/03/24 15:30:00,000',
  '3/14/2024 3:30:00 pm',
  '14-Mar-2024 15:30:00',
  'Thursday, March 14th, 2024 15:30',
  '20240314T153000Z',
  '1710430200',
  '1710430200000',
  '45365.6458333333',
])('%s is half past three on 14 March 2024', (text) => {
  expect(Object.values(readDate(text)).find(Number.isFinite)).toBe(Date.UTC(2024, 2, 14, 15, 30) / 1000);
});

test('durations run past 24 hours, and may count days', () => {
  expect(['144:01:18', '3d 18:47:23.5', '0:00:05:250', '12:30'].map(readDuration)).toEqual([
    518_478,
    326_843.5,
    5.25,
    undefined,
  ]);
});
