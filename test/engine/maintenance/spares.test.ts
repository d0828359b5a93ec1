import { expect, test } from 'vitest';
import { countEvents, sparesByMonth } from '#main/engine/maintenance/spares.ts';

test('equal chances give the binomial quantiles', () => {
  // Of 100 fair coins, P(X ≤ 41) = 0.044, P(X ≤ 42) = 0.067, P(X ≤ 57) = 0.933 and P(X ≤ 58) = 0.956.
  expect(countEvents([...Array(100).fill(0.5), 1, 1, 0])).toEqual({ expected: 52, p05: 44, p95: 60 });
  expect(countEvents([])).toEqual({ expected: 0, p05: 0, p95: 0 });
});

test('ten thousand events give the quantiles of the normal law that they approach', () => {
  // 3000 ± 1.645·√(10,000 · 0.3 · 0.7) = 3000 ± 75.4
  expect(countEvents(Array(10_000).fill(0.3))).toMatchObject({ p05: 2925, p95: 3075 });
});

test('a unit needs one spare: when it fails, or else on its day', () => {
  const riskOn = (day) => day / 100;
  const months = sparesByMonth(
    [
      { day: 40, riskOn },
      { day: null, riskOn },
    ],
    '2030-01-12',
    60,
  );
  expect(months.map(({ month, scheduled }) => `${month} ${scheduled}`)).toEqual([
    '2030-01 0',
    '2030-02 1',
    '2030-03 0',
  ]);
  expect(months.map(({ needed }) => needed.expected)).toEqual(
    [0.4, 0.8 + 0.28, 0.12].map((value) => expect.closeTo(value)),
  );
  expect(months[2].cumulative).toEqual({ expected: expect.closeTo(1.6), p05: 1, p95: 2 });
});
