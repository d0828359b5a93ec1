import { fitLine, median, robustDeviation } from '../math/statistics.ts';
import { type Series, timeSpan } from '../series/history.ts';
import type { ExponentialParameters } from './exponential.ts';
import { estimateTrendNoise } from './trend-noise.ts';

// A short history cannot show how the rate will wander, so it is taken to move by at least this share per age.
const LEAST_RATE_DRIFT = 0.2;
const OPENING_SHARE = 0.3;

/** Λ by least squares over the first `count` points: the slope over the mean level. */
export function relativeRate({ time, value }: Series, count: number = time.length): number {
  const { intercept, slope } = fitLine(time, value, 0, count);
  return slope / (intercept + (slope * (time[0] + time[count - 1])) / 2);
}

/** Noise levels from the unit; the prior of Λ from least squares on the unit's opening stretch, and on the bank. */
export function fitExponential(series: Series, bankRates: readonly number[] = []): ExponentialParameters {
  const noise = estimateTrendNoise(series);
  const span = timeSpan(series);
  const size = Math.abs(median(series.value));
  const overall = relativeRate(series);
  const opening = relativeRate(series, Math.max(2, Math.ceil(OPENING_SHARE * series.time.length)));
  const unsure = noise.measurement / size / span;
  const rates = [opening, overall, ...(bankRates.length ? [median(bankRates)] : [])];
  return {
    level: series.value[0],
    levelSd: noise.measurement,
    rate: median(rates),
    rateSd: Math.max(
      Math.abs(overall) / 2,
      Math.abs(opening - overall),
      3 * unsure,
      robustDeviation(bankRates) || 0,
    ),
    levelNoise: noise.level,
    rateNoise: Math.max(noise.slope / size, (LEAST_RATE_DRIFT * Math.abs(overall)) / Math.sqrt(span)),
    measurementSd: noise.measurement,
  };
}
