/** Importance weights, kept as logarithms, with their normalised form and effective sample size. */
export class Weights {
  /** Add log-likelihoods here, then call `normalise`. */
  readonly logs: Float64Array;
  readonly normalised: Float64Array;
  /** 1 / Σ wᵢ² */
  effectiveSize: number;

  constructor(count: number) {
    this.logs = new Float64Array(count);
    this.normalised = new Float64Array(count).fill(1 / count);
    this.effectiveSize = count;
  }

  /** Weighs each particle by the normal density of `measured` around its level. */
  addNormalLikelihood(levels: Float64Array, measured: number, sd: number): void {
    const logs = this.logs;
    const factor = -0.5 / (sd * sd);
    for (let i = 0; i < logs.length; i++) logs[i] += factor * (measured - levels[i]) ** 2;
    this.normalise();
  }

  /** A particle whose log-weight is NaN gets weight 0. If all have none, they are left equal. */
  normalise(): void {
    const { logs, normalised } = this;
    let top = -Infinity;
    for (let i = 0; i < logs.length; i++) if (logs[i] > top) top = logs[i];
    if (top === -Infinity) return this.reset();
    let total = 0;
    let squares = 0;
    for (let i = 0; i < logs.length; i++) {
      // Subtracting the largest keeps exp from underflowing for all at once.
      const weight = Math.exp((logs[i] -= top)) || 0;
      normalised[i] = weight;
      total += weight;
      squares += weight * weight;
    }
    for (let i = 0; i < logs.length; i++) normalised[i] /= total;
    this.effectiveSize = (total * total) / squares;
  }

  reset(): void {
    this.logs.fill(0);
    this.normalised.fill(1 / this.logs.length);
    this.effectiveSize = this.logs.length;
  }

  moments(values: Float64Array): { mean: number; sd: number } {
    const weights = this.normalised;
    let mean = 0;
    for (let i = 0; i < weights.length; i++) if (weights[i] > 0) mean += weights[i] * values[i];
    let variance = 0;
    for (let i = 0; i < weights.length; i++)
      if (weights[i] > 0) variance += weights[i] * (values[i] - mean) ** 2;
    return { mean, sd: Math.sqrt(variance) };
  }
}
