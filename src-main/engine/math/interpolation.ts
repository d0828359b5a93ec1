import { lastAtOrBelow } from '#shared/sorted.ts';

/** Piecewise linear, and flat beyond the ends. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const i = lastAtOrBelow(xs, x);
  if (i < 0) return ys[0];
  if (i === xs.length - 1) return ys[i];
  return ys[i] + ((x - xs[i]) / (xs[i + 1] - xs[i])) * (ys[i + 1] - ys[i]);
}

/** `count` evenly spaced values, both ends included. */
export function evenlySpaced(first: number, last: number, count: number): Float64Array {
  return new Float64Array(count).map((_, i) => first + ((last - first) * i) / Math.max(1, count - 1));
}
