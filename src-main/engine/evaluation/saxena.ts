// Saxena et al. 2009, "Evaluating algorithm performance metrics tailored for prognostics".
import { mean, median, standardDeviation, sum } from '../math/statistics.ts';
import { errorOf, isWithin, type Trace, type Trial } from './trial.ts';

type ErrorMetric = 'bias' | 'ssd' | 'mse' | 'mae' | 'mdae' | 'mape' | 'mdape' | 'lifeError';

function relativeError(trial: Trial): number {
  return Math.abs(errorOf(trial)) / trial.truth;
}

export function lifeError(trials: readonly Trial[]): number {
  return mean(trials.map((trial) => Math.abs(errorOf(trial)) / trial.span));
}

/** Eqs. 7 to 10, and their absolute and median forms. */
export function errorMetrics(trials: readonly Trial[]): Record<ErrorMetric, number> {
  const errors = trials.map(errorOf);
  const sizes = errors.map(Math.abs);
  const relative = trials.map(relativeError);
  return {
    bias: mean(errors),
    ssd: errors.length > 1 ? standardDeviation(errors) : NaN,
    mse: mean(errors.map((error) => error ** 2)),
    mae: mean(sizes),
    mdae: median(sizes),
    mape: mean(relative),
    mdape: median(relative),
    lifeError: lifeError(trials),
  };
}

/** The trials from the first one inside the band of ±α·EOL: of constant width, as the paper's text has it. */
export function insideHorizon(trace: Trace, alpha: number, beta?: number): Trace {
  const first = trace.findIndex((trial) => isWithin(trial, alpha * trial.span, beta));
  return first < 0 ? [] : trace.slice(first);
}

/** Eq. 11. Zero if the forecast never enters the band. */
export function prognosticHorizon(trace: Trace, alpha: number, beta?: number): number {
  return insideHorizon(trace, alpha, beta)[0]?.truth ?? 0;
}

/** The trial nearest to t_λ = P + λ·(EOL − P); of two equally near, the earlier. */
export function trialAt(trace: Trace, lambda: number): Trial {
  const target = trace[0].time + lambda * trace[0].truth;
  const distance = ({ time }: Trial): number => Math.abs(time - target);
  return trace.reduce((nearest, trial) => (distance(trial) < distance(nearest) - 1e-9 ? trial : nearest));
}

/** Eq. 12. */
export function meetsAlphaLambda(trace: Trace, alpha: number, lambda: number, beta?: number): boolean {
  const trial = trialAt(trace, lambda);
  return isWithin(trial, alpha * trial.truth, beta);
}

/** Eq. 13: RA = 1 − |Δ| / r*. */
export function relativeAccuracy(trial: Trial): number {
  return 1 - relativeError(trial);
}

/** Eq. 14. The paper asks only that weights rise toward the end of life: here they are the share of it used up. */
export function cumulativeRelativeAccuracy(trace: Trace): number {
  if (trace.length === 1) return relativeAccuracy(trace[0]);
  const weights = trace.map(({ truth, span }) => 1 - truth / span);
  return sum(trace.map((trial, i) => weights[i] * relativeAccuracy(trial))) / sum(weights);
}

/** Eq. 15: the centroid of the area under the errors, each of which holds until the next time, the last until `end`. */
export function errorCentroid(
  times: readonly number[],
  errors: readonly number[],
  end: number,
): { time: number; error: number } {
  const until = [...times.slice(1), end];
  const areas = errors.map((error, i) => (until[i] - times[i]) * error);
  const total = sum(areas);
  if (total === 0) return { time: times[0], error: 0 };
  return {
    time: sum(areas.map((area, i) => (area * (times[i] + until[i])) / 2)) / total,
    error: sum(areas.map((area, i) => (area * errors[i]) / 2)) / total,
  };
}

/** The distance from (P, 0) to the centroid of |Δ|, so that both of its legs are times. */
export function convergence(trace: Trace): number {
  const [{ time: start, truth }] = trace;
  const { time, error } = errorCentroid(
    trace.map((trial) => trial.time),
    trace.map((trial) => Math.abs(errorOf(trial))),
    start + truth,
  );
  return Math.hypot(time - start, error);
}
