import { posix, win32 } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toCsv } from '#shared/csv.ts';
import { parseThreshold } from '#shared/domain/criterion.ts';
import { parseConditions } from '#shared/wording/member.ts';
import { safeFileName } from '#shared/file-name.ts';

test.each([
  ['1.4', undefined, 1.4],
  ['1,4', undefined, 1.4],
  ['0,885', undefined, 0.885],
  ['-3e-2', undefined, -0.03],
  ['70%', 2, 1.4],
  [' 70 % ', 1.1, 0.77],
])('the threshold "%s" with rated %s is %s', (text, rated, level) => {
  expect(parseThreshold(text, rated)).toBe(level);
});

test.each([
  ['70%', /rated/],
  ['1,400', /ambiguous/],
  ['', /neither/],
  ['1.4Ah', /neither/],
  ['1e999', /neither/],
])('the threshold "%s" is refused', (text, reason) => {
  expect(() => parseThreshold(text)).toThrow(reason);
});

test('a CSV keeps text that a spreadsheet would run as text, and numbers as numbers', () => {
  const { data } = Papa.parse(toCsv([['=1+1', '@x', ' -2', 'a,"b"\nc', 'Zelle ä 电池', -2, NaN]]), {
    delimiter: ',',
    newline: '\r\n',
  });
  expect(data[0]).toEqual(["'=1+1", "'@x", "' -2", 'a,"b"\nc', 'Zelle ä 电池', '-2', '']);
});

test.each([
  ['../a.pdf', '__a.pdf'],
  ['<b>x</b>.csv', '_b_x__b_.csv'],
  ['Zelle ä 电池.pdf', 'Zelle ä 电池.pdf'],
  ['con.csv', '_con.csv'],
  ['..', '_'],
])('"%s" is saved as "%s"', (text, name) => {
  expect(safeFileName(text)).toBe(name);
});

test('no text makes a file name that leaves its folder or is too long', () => {
  const stays = fc.property(
    fc.string({ unit: fc.constantFrom(...'./\\: a电\n😀'), maxLength: 300, size: 'max' }),
    (text) => {
      const name = safeFileName(text);
      for (const path of [posix, win32])
        expect(path.relative('/x', path.dirname(path.join('/x', name)))).toBe('');
      expect(Buffer.byteLength(name)).toBeLessThan(256);
    },
  );
  fc.assert(stays, { seed: 2 });
});

test('conditions keep a decimal comma, and refuse what is no pair', () => {
  expect(parseConditions('C-rate=0,5, depth = 80 %')).toEqual({ 'C-rate': '0,5', depth: '80 %' });
  expect(() => parseConditions('fast')).toThrow(/name=value/);
});
