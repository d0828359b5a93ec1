// Statistics of an empty sample are NaN.

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** With n - 1 in the denominator; 0 for one value. */
export function standardDeviation(values: ArrayLike<number>): number {
  if (values.length === 0) return NaN;
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return Math.sqrt(squares / Math.max(1, values.length - 1));
}

export function sorted(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values).sort();
}

/** Linear between order statistics (R's type 7). Infinite values are allowed. */
export function quantileOfSorted(values: ArrayLike<number>, probability: number): number {
  if (values.length === 0) return NaN;
  const position = probability * (values.length - 1);
  const index = Math.floor(position);
  const low = values[index];
  if (position === index || low === values[index + 1]) return low;
  return low + (position - index) * (values[index + 1] - low);
}

export function quantile(values: ArrayLike<number>, probability: number): number {
  return quantileOfSorted(sorted(values), probability);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The median absolute deviation, scaled to estimate a normal's standard deviation. */
export function robustDeviation(values: ArrayLike<number>): number {
  const centre = median(values);
  return 1.4826 * median(new Float64Array(values).map((value) => Math.abs(value - centre)));
}

/** For each ascending probability, the least value whose cumulative weight reaches it. O(n log n). */
export function weightedQuantiles(
  values: ArrayLike<number>,
  weights: ArrayLike<number>,
  probabilities: readonly number[],
): Float64Array {
  const order = new Uint32Array(values.length).map((_, i) => i).sort((a, b) => values[a] - values[b] || 0);
  const total = sum(weights);
  let rank = 0;
  let cumulative = weights[order[0]];
  return Float64Array.from(probabilities, (probability) => {
    while (cumulative < probability * total && rank < order.length - 1) cumulative += weights[order[++rank]];
    return values[order[rank]];
  });
}

export function squaredDistance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) * (a[i] - b[i]);
  return total;
}

/** The loss of `estimate` as the quantile at `level`, whose expectation the true quantile minimises. */
export function pinball(truth: number, estimate: number, level: number): number {
  return (truth - estimate) * (truth < estimate ? level - 1 : level);
}

export interface Line {
  intercept: number;
  slope: number;
}

/** Least squares over the rows start ... end - 1. Flat where x does not vary. */
export function fitLine(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  start: number = 0,
  end: number = x.length,
): Line {
  let meanX = 0;
  let meanY = 0;
  for (let i = start; i < end; i++) {
    meanX += x[i];
    meanY += y[i];
  }
  meanX /= end - start;
  meanY /= end - start;
  let spread = 0;
  let covariance = 0;
  for (let i = start; i < end; i++) {
    spread += (x[i] - meanX) ** 2;
    covariance += (x[i] - meanX) * (y[i] - meanY);
  }
  const slope = spread > 0 ? covariance / spread : 0;
  return { intercept: meanY - slope * meanX, slope };
}
