import { expect, test } from 'vitest';
import { DEFAULT_CRITERIA } from '#shared/domain/backtest.ts';
import { mapMetrics } from '#shared/domain/metrics.ts';
import { rankMethods } from '#shared/domain/ranking.ts';

const scoreOf = (method, metrics, more = {}) => ({
  method,
  asked: 10,
  refused: 0,
  reachedHorizon: 1,
  metrics: mapMetrics((key) => metrics[key] ?? null),
  ...more,
});

function ranking(methods, weights, criteria = DEFAULT_CRITERIA) {
  const ranked = rankMethods({ methods, criteria }, weights);
  return ranked.map(({ rank, method, score }) => `${rank} ${method} ${score.toFixed(1)}`);
}

const THREE = [
  scoreOf('a', { mae: 10, horizon: 20, bias: -6, coverage: 1, accuracyPrecision: 0.25 }),
  scoreOf('b', { mae: 20, horizon: 60, bias: 2, coverage: 0.85, accuracyPrecision: 2 }),
  scoreOf('c', { mae: 50, horizon: 40, bias: 4, coverage: 0.65, accuracyPrecision: 0.5 }),
];

test('the score is the weighted mean of each metric scaled from the worst method to the best', () => {
  // Merits in MAE are 1, 0.75, 0 and in horizon 0, 1, 0.5.
  expect(ranking(THREE, { mae: 3, horizon: 1 })).toEqual(['1 b 81.3', '2 a 75.0', '3 c 12.5']);
  expect(ranking(THREE, { mae: 9, horizon: 1 })).toEqual(['1 a 90.0', '2 b 77.5', '3 c 5.0']);
});

test('a metric with an ideal value is judged by the distance from it, and ties share a rank', () => {
  expect(ranking(THREE, { bias: 1 })).toEqual(['1 b 100.0', '2 c 50.0', '3 a 0.0']);
  expect(ranking(THREE, { coverage: 1 })).toEqual(['1 b 100.0', '2 a 75.0', '3 c 0.0']);
  expect(ranking(THREE, { accuracyPrecision: 1 })).toEqual(['1 b 100.0', '1 c 100.0', '3 a 0.0']);
});

test('a method gains nothing from work that it did not do', () => {
  const silent = scoreOf('silent', { osi: 0 }, { refused: 10 });
  const others = [scoreOf('a', { osi: 5 }), scoreOf('b', { osi: 10 }), scoreOf('blank', {})];
  expect(ranking([silent, ...others], { osi: 1 })).toEqual([
    '1 a 50.0',
    '2 silent 0.0',
    '2 b 0.0',
    '2 blank 0.0',
  ]);

  const lucky = scoreOf('lucky', { mae: 1 }, { reachedHorizon: 0.1 });
  const inside = { ...DEFAULT_CRITERIA, insideHorizon: true };
  expect(ranking([lucky, ...THREE], { mae: 1 }, inside)[0]).toBe('1 a 81.6');
});
