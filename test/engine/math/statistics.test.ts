import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fingerprint } from '#main/engine/math/fingerprint.ts';
import { normalCdf, normalQuantile } from '#main/engine/math/normal.ts';
import { fitLine, quantile, standardDeviation, weightedQuantiles } from '#main/engine/math/statistics.ts';

test('quantiles, deviation and a line equal hand-worked values', () => {
  expect(quantile([4, 1, 3, 2], 0.25)).toBe(1.75);
  expect(quantile([1, Infinity, Infinity], 0.75)).toBe(Infinity);
  expect(standardDeviation([2, 4, 4, 4, 5, 5, 7, 9])).toBeCloseTo(Math.sqrt(32 / 7), 12);
  expect(fitLine([0, 1, 2], [1, 3, 2])).toEqual({ intercept: 1.5, slope: 0.5 });
});

test('a whole weight acts as that many copies', () => {
  const pairs = fc.array(fc.tuple(fc.integer(), fc.integer({ min: 1, max: 5 })), { minLength: 1 });
  const agrees = fc.property(pairs, fc.constantFrom(0.0625, 0.5, 0.9375), (weighted, level) => {
    const copies = weighted.flatMap(([value, count]) => Array(count).fill(value)).sort((a, b) => a - b);
    const [found] = weightedQuantiles(
      weighted.map(([value]) => value),
      weighted.map(([, count]) => count),
      [level],
    );
    expect(found).toBe(copies[Math.ceil(level * copies.length) - 1]);
  });
  fc.assert(agrees, { seed: 3 });
});

test('the normal distribution equals its tables, far into the tail', () => {
  expect(normalCdf(1)).toBeCloseTo(0.841344746068543, 13);
  expect(normalCdf(-6) / 9.86587645037698e-10).toBeCloseTo(1, 10);
  expect(normalQuantile(0.95)).toBeCloseTo(1.64485362695147, 10);
  expect(normalQuantile(1e-9)).toBeCloseTo(-5.99780701500769, 9);
});

test('a fingerprint changes with any one bit, with order, and with where columns end', () => {
  const values = Float64Array.from({ length: 40 }, (_, i) => 2 - i / 100);
  const prints = Array.from({ length: 64 * values.length }, (_, bit) => {
    const changed = values.slice();
    new Uint8Array(changed.buffer)[bit >> 3] ^= 1 << (bit & 7);
    return fingerprint(changed);
  });
  prints.push(
    fingerprint(values),
    fingerprint(values.toReversed()),
    fingerprint(values.slice(0, 9), values.slice(9)),
  );
  expect(new Set(prints).size).toBe(prints.length);
});
