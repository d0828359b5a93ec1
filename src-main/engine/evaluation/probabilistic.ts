// Scores of the whole distribution, which the papers do not have.
import { CALIBRATION_LEVELS } from '#shared/domain/backtest.ts';
import { LIFE_LEVELS, lifeQuantile } from '#shared/domain/life.ts';
import { mean, pinball } from '../math/statistics.ts';
import { cappedQuantile, ceilingOf, intervalWidth, type Trial } from './trial.ts';

const PINBALL_LEVELS = [0.05, 0.5, 0.95];

/** The mean of ρ_τ = (y − q)·(τ − [y < q]) over the 5, 50 and 95 % quantiles, as a share of the life. */
export function pinballLoss(trial: Trial): number {
  const losses = PINBALL_LEVELS.map((level) => pinball(trial.truth, cappedQuantile(trial, level), level));
  return mean(losses) / trial.span;
}

/** CRPS = 2 ∫ ρ_τ dτ, over the stored levels. */
export function crps(trial: Trial): number {
  const { quantiles, truth } = trial;
  const ceiling = ceilingOf(trial);
  let total = 0;
  for (let i = 0; i < quantiles.length; i++)
    total += pinball(truth, Math.min(quantiles[i], ceiling), LIFE_LEVELS[i]);
  return (2 * total) / quantiles.length;
}

/** Whether the 90 % interval holds the truth. */
export function covers({ quantiles, truth }: Trial): boolean {
  return lifeQuantile(quantiles, 0.05) <= truth && truth <= lifeQuantile(quantiles, 0.95);
}

/** Of the 90 % interval, as a share of the life. A refusal is as wide as can be. */
export function relativeWidth(trial: Trial): number {
  return Math.min(intervalWidth(trial, 0.9), ceilingOf(trial)) / trial.span;
}

/** How often the true life ended by each quantile: the level itself, for a calibrated method. */
export function calibrationCurve(trials: readonly Trial[]): number[] {
  return CALIBRATION_LEVELS.map((level) =>
    mean(trials.map(({ quantiles, truth }) => Number(truth <= lifeQuantile(quantiles, level)))),
  );
}
