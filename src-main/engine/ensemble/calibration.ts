import { evenlySpaced, interpolate } from '../math/interpolation.ts';
import { sum, weightedQuantiles } from '../math/statistics.ts';
import { type Opinion, stageOf } from './pool.ts';

/** A pooled opinion on a unit of some age. */
export interface Claim extends Opinion {
  logAge: number;
}

/** A claim on a held-out unit, beside the log of the remaining life that it really had. */
export interface Miss extends Claim {
  unit: number;
  /** A unit's misses weigh 1 together: they are not independent, so it is units that count. */
  weight: number;
  truth: number;
}

export interface Calibration {
  /** The mean miss, in claimed spreads, at each of `STAGES`. */
  byStage: Float64Array;
  /** How many mean misses the 5 and 95 % quantiles lie from the centre. */
  early: number;
  late: number;
}

const STAGES = evenlySpaced(0, 1, 11);
const OUTER_LEVEL = 0.95;
/** The 95 % quantile of Student's t with 4 degrees of freedom, whose mean absolute value is 1. */
const USUAL_REACH = 2.131847;

/** Student's t with 4 degrees of freedom, which has a closed form, scaled so that its 95 % quantile is 1. */
export function heavyTailedQuantile(level: number): number {
  const root = Math.sqrt(4 * level * (1 - level));
  const size = 2 * Math.sqrt(Math.max(0, Math.cos(Math.acos(root) / 3) / root - 1));
  return (Math.sign(level - 0.5) * size) / USUAL_REACH;
}

/** A claimed spread is itself noisy, so it is drawn toward the usual one. */
function tempered(spread: number): number {
  const usual = 0.25;
  return usual * (Math.hypot(spread, 0.05) / usual) ** 0.6;
}

/** Split-conformal quantiles of misses that are scaled by the claimed spread and by the stage of life. */
export function calibrate(misses: readonly Miss[]): Calibration {
  const weights = misses.map(({ weight }) => weight);
  const units = sum(weights);
  const stages = misses.map(({ logAge, centre }) => stageOf(logAge, centre));
  const errors = misses.map(({ truth, centre, spread }) => (truth - centre) / tempered(spread));
  const meanSize = (shares: number[], prior: number, priorUnits: number): number =>
    (sum(shares.map((share, i) => share * Math.abs(errors[i]))) + priorUnits * prior) /
    (sum(shares) + priorUnits);
  const overall = meanSize(weights, 0.6, 3);
  const byStage = STAGES.map((at) => {
    const near = weights.map((weight, i) => weight * Math.exp(-0.5 * ((stages[i] - at) / 0.15) ** 2));
    return meanSize(near, overall, 3);
  });
  const usual = USUAL_REACH;
  if (units === 0) return { byStage, early: usual, late: usual };
  const scores = errors.map((error, i) => error / interpolate(STAGES, byStage, stages[i]));
  const level = Math.min(1, OUTER_LEVEL * (1 + 0.25 / units));
  const [low, high] = weightedQuantiles(scores, weights, [1 - level, level]);
  const drawn = (seen: number): number => usual + (units / (units + 10)) * (Math.max(0, seen) - usual);
  return { byStage, early: drawn(-low), late: drawn(high) };
}

/** Remaining lives, in typical lives, at ascending probabilities. `widening` multiplies the spread. */
export function remainingAt(
  levels: readonly number[],
  { centre, spread, logAge }: Claim,
  { byStage, early, late }: Calibration,
  widening: number = 1,
): number[] {
  const scale = widening * tempered(spread) * interpolate(STAGES, byStage, stageOf(logAge, centre));
  return levels.map((level) => {
    const distance = heavyTailedQuantile(level) * scale * (level < 0.5 ? early : late);
    const lam = 0.4;
    return Math.exp(centre) * (distance < 0 ? Math.exp(distance) : (1 + lam * distance) ** (1 / lam));
  });
}
