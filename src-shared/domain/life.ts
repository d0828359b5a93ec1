/**
 * A life distribution is its quantiles of end-of-life time at the probabilities 0.5 %, 1 %, ... 99.5 %, ascending.
 * A quantile beyond the forecast horizon is Infinity, and null once it is JSON.
 */
export type LifeQuantiles = ArrayLike<number | null>;

const STEPS = 200;
export const LIFE_LEVELS: readonly number[] = Array.from({ length: STEPS - 1 }, (_, i) => (i + 1) / STEPS);

export interface LifeSummary {
  mean: number | null;
  p05: number | null;
  p50: number | null;
  p95: number | null;
}

export const UNKNOWN_LIFE: LifeSummary = { mean: null, p05: null, p50: null, p95: null };

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** Linear between the stored levels and flat beyond them. Infinity past the horizon. */
export function lifeQuantile(life: LifeQuantiles, probability: number): number {
  const position = Math.min(Math.max(probability * STEPS - 1, 0), STEPS - 2);
  const index = Math.floor(position + 1e-9);
  const low = life[index] ?? Infinity;
  if (position - index < 1e-9 || low === Infinity) return low;
  return low + (position - index) * ((life[index + 1] ?? Infinity) - low);
}

/** P(end of life <= time). The outer half per cents are spread over two more quantile gaps. */
export function failureProbability(life: LifeQuantiles, time: number): number {
  const at = (index: number): number => life[index] ?? Infinity;
  const last = STEPS - 2;
  if (time < at(0)) {
    const reach = 2 * (at(1) - at(0));
    return reach > 0 && reach < Infinity ? Math.max(0, 1 - (at(0) - time) / reach) / STEPS : 0;
  }
  if (time >= at(last)) {
    const reach = 2 * (at(last) - at(last - 1));
    return reach > 0 ? 1 - Math.max(0, 1 - (time - at(last)) / reach) / STEPS : 1;
  }
  let low = 0;
  for (let high = last; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (at(middle) <= time) low = middle;
    else high = middle;
  }
  return (low + 1 + (time - at(low)) / (at(low + 1) - at(low))) / STEPS;
}

/** The mean counts mass beyond the horizon at the horizon, and is withheld once that is 5 % or more. */
export function summariseLife(life: LifeQuantiles, horizon: number): LifeSummary {
  const [p05, p50, p95] = [0.05, 0.5, 0.95].map((level) => finiteOrNull(lifeQuantile(life, level)));
  let sum = 0;
  for (let i = 0; i < life.length; i++) sum += Math.min(life[i] ?? Infinity, horizon);
  return { mean: p95 === null ? null : sum / life.length, p05, p50, p95 };
}

export function remainingLife(eol: LifeSummary, now: number): LifeSummary {
  const left = (time: number | null): number | null => (time === null ? null : Math.max(0, time - now));
  return { mean: left(eol.mean), p05: left(eol.p05), p50: left(eol.p50), p95: left(eol.p95) };
}
