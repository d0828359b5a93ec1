import type { Evaluation, MethodScore, Weights } from './backtest.ts';
import { METRIC_KEYS, type MetricKey, METRICS } from './metrics.ts';

export interface RankedMethod extends MethodScore {
  /** From 1. Equal scores share a rank. */
  rank: number;
  /** 0 to 100. */
  score: number;
}

/** Lower is better; Infinity where there is no value. */
export function shortfall(key: MetricKey, value: number | null): number {
  const { best } = METRICS[key];
  if (value === null) return Infinity;
  // An exponential, so twice its ideal is as far off as half of it.
  if (key === 'accuracyPrecision') return Math.abs(Math.log(value));
  if (typeof best === 'number') return Math.abs(value - best);
  return best === 'low' ? value : -value;
}

/** 1 for the best of the methods and 0 for the worst, linear between. */
function merits(methods: readonly MethodScore[], key: MetricKey): number[] {
  const shortfalls = methods.map(({ metrics }) => shortfall(key, metrics[key]));
  const known = shortfalls.filter(Number.isFinite);
  const [best, worst] = [Math.min(...known), Math.max(...known)];
  return shortfalls.map((own) => {
    if (!Number.isFinite(own)) return 0;
    return worst > best ? (worst - own) / (worst - best) : 1;
  });
}

/**
 * Saxena's decision matrix, best first: the weighted mean of the merits. It is scaled by the share of the work that
 * a method did, since one that gives no forecast, or never reaches its horizon, can look steady and unbiased.
 */
export function rankMethods({ methods, criteria }: Evaluation, weights: Weights): RankedMethod[] {
  const columns = METRIC_KEYS.map((key) => ({ weight: weights[key] ?? 0, merit: merits(methods, key) }));
  const total = columns.reduce((sum, { weight }) => sum + weight, 0);
  const scored = methods.map((method, i) => {
    const merit = columns.reduce((sum, column) => sum + column.weight * column.merit[i], 0);
    const done = (1 - method.refused / method.asked) * (criteria.insideHorizon ? method.reachedHorizon : 1);
    return { ...method, score: total > 0 ? (100 * done * merit) / total : 0 };
  });
  return scored
    .map((method) => ({
      ...method,
      rank: 1 + scored.filter(({ score }) => score > method.score + 1e-9).length,
    }))
    .sort((a, b) => a.rank - b.rank);
}
