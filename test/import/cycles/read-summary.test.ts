import { expect, test } from 'vitest';
import { readUnit } from '../../support/reading.ts';

function summary(cycles, capacities) {
  const lines = cycles.map((cycle, i) => [cycle, capacities[i], capacities[i]].join('\t'));
  return ['Cycle_Index\tCharge_Capacity(Ah)\tDischarge_Capacity(Ah)', ...lines].join('\n');
}

test.each([
  ['each cycle', [2, 1.99, 1.98, 1.97, 1.96, 1.95]],
  ['each run', [2, 3.99, 5.97, 1.97, 3.93, 5.88]],
  ['the file', [2, 3.99, 5.97, 7.94, 9.9, 11.85]],
])('a count that starts again is carried on, with counters that run over %s', async (_, counters) => {
  const unit = await readUnit(summary([1, 2, 3, 1, 2, 3], counters));
  expect(unit).toMatchObject({ time: [1, 2, 3, 4, 5, 6], value: [2, 1.99, 1.98, 1.97, 1.96, 1.95] });
  expect(unit.warnings.join()).toContain('starts again');
});

test('a gap does not hide that the counters accumulate', async () => {
  const { value } = await readUnit(summary([1, 2, 3, 4, 5], [2, 3.99, '', 7.94, 9.9]));
  expect(value).toEqual([2, 1.99, NaN, NaN, 1.96]);
});

test('cycle numbers with thousands commas are still a row per cycle', async () => {
  const unit = await readUnit(summary(['999', '1,000', '1,001', '1,002'], [1.6, 1.59, 1.58, 1.57]));
  expect(unit).toMatchObject({ time: [999, 1000, 1001, 1002], value: [1.6, 1.59, 1.58, 1.57] });
});
