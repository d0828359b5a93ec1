import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LifeCurve } from '#main/engine/maintenance/life-curve.ts';
import { cheapestTime, expectedCost } from '#main/engine/maintenance/replacement-cost.ts';
import { normalCdf, normalDensity } from '#main/engine/math/normal.ts';
import { lifeOf, normalLife, uniformLife } from '../../support/planning.ts';

const COSTS = { planned: 100, failure: 1000, waste: 2, downtime: 3 };

test('a uniform life gives the hand-worked risk, just-in-time point and cost', () => {
  const life = LifeCurve.of(uniformLife(200, 300));
  expect(life.probability(225)).toBeCloseTo(0.25, 9);
  expect(life.quantile(0.05)).toBeCloseTo(205, 9);
  // 100·0.75 + 1000·0.25 + 2·75²/200 + 3·25²/200; the tails move it a little.
  expect(expectedCost(life, COSTS, 225)).toBeCloseTo(390.625, 0);
});

test('the life left of a normal life is its partial expectation', () => {
  const life = LifeCurve.of(normalLife(500, 40));
  for (const z of [-2, 0, 1])
    expect(life.lifeLeft(500 + 40 * z) / 40).toBeCloseTo(normalDensity(z) - z * (1 - normalCdf(z)), 2);
});

test('survival to a later time conditions the distribution', () => {
  const life = LifeCurve.of(uniformLife(200, 300), 260);
  expect(life.probability(260)).toBe(0);
  expect(life.probability(270)).toBeCloseTo(0.25, 9);
  expect(life.quantile(0.05)).toBeCloseTo(262, 9);
  expect(LifeCurve.of(uniformLife(200, 300), 400).quantile(0.5)).toBeCloseTo(400, 6);
});

test('for a Weibull life the cheapest time is where the hazard pays for the life thrown away', () => {
  const life = LifeCurve.of(lifeOf((level) => 1000 * (-Math.log(1 - level)) ** (1 / 3), 0));
  // h(t) = 3t²/1000³ = waste / (failure − planned), far out in the tail and well inside the distribution
  for (const waste of [0.02, 0.675]) {
    const { time } = cheapestTime(life, { ...COSTS, waste, downtime: 0 }, 0);
    expect(time / Math.sqrt((waste * 1e9) / 2700)).toBeCloseTo(1, 1);
  }
});

test('no time on a fine grid is cheaper than the cheapest time', () => {
  const amount = (max) => fc.integer({ min: 0, max });
  const costs = fc.record({
    planned: fc.constant(100),
    failure: amount(3000),
    waste: amount(20),
    downtime: amount(5),
  });
  const lives = fc.tuple(fc.integer({ min: 90, max: 400 }), amount(80), amount(100));
  fc.assert(
    fc.property(costs, lives, (given, [mean, spread, wait]) => {
      const life = LifeCurve.of(normalLife(mean, spread));
      const best = cheapestTime(life, given, 100 + wait);
      const grid = Array.from({ length: 1500 }, (_, i) => expectedCost(life, given, 100 + wait + i / 2));
      expect(best.time).toBeGreaterThanOrEqual(100 + wait);
      expect(best.cost).toBeLessThanOrEqual(Math.min(...grid) + 1e-6);
    }),
    { seed: 2, numRuns: 100 },
  );
});

test('life beyond the horizon is neither dropped nor taken for a failure', () => {
  const life = LifeCurve.of(lifeOf((level) => (level <= 0.3 ? 200 + 1000 * level : Infinity), 100, 2000));
  expect(life.quantile(0.5)).toBeNull();
  expect(life.probability(1999)).toBeCloseTo(0.3, 9);
  expect([life.covers(1999), life.covers(2001)]).toEqual([true, false]);
});
