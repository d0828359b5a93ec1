import { lastAtOrBelow } from '#shared/sorted.ts';
import { fitLine, mean, robustDeviation } from '../math/statistics.ts';
import type { Series } from './history.ts';

/** Means of consecutive measurements, at most `limit` of them. Short series come back as they are. */
export function binned(series: Series, limit: number): Series {
  const count = series.time.length;
  if (count <= limit) return series;
  const binMeans = (column: Float64Array): Float64Array =>
    new Float64Array(limit).map((_, bin) =>
      mean(column.subarray(Math.floor((bin * count) / limit), Math.floor(((bin + 1) * count) / limit))),
    );
  return { time: binMeans(series.time), value: binMeans(series.value) };
}

/** The level at `at` of a line through the measurements within `reach`, or the two on either side. */
export function localLevel({ time, value }: Series, at: number, reach: number): number {
  const below = Math.max(0, Math.min(lastAtOrBelow(time, at), time.length - 2));
  const start = Math.min(below, lastAtOrBelow(time, at - reach) + 1);
  const end = Math.min(time.length, Math.max(below + 2, lastAtOrBelow(time, at + reach) + 1));
  const { intercept, slope } = fitLine(time, value, start, end);
  return intercept + slope * at;
}

/** Measurement noise, from each value's distance to the chord of its neighbours; 0 under three values. */
export function noiseLevel({ time, value }: Series): number {
  if (value.length < 3) return 0;
  const distances = value.subarray(1, -1).map((middle, i) => {
    const share = (time[i + 1] - time[i]) / (time[i + 2] - time[i]);
    const chord = value[i] + share * (value[i + 2] - value[i]);
    return (middle - chord) / Math.sqrt(1 + share ** 2 + (1 - share) ** 2);
  });
  // Coarsely rounded data has a median distance of zero, and then the mean distance stands in.
  return Math.max(robustDeviation(distances), 0.5 * mean(distances.map(Math.abs)));
}
