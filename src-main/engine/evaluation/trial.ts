import type { BacktestPlan, Subject } from '#shared/domain/backtest.ts';
import { failureProbability, LIFE_LEVELS, lifeQuantile } from '#shared/domain/life.ts';
import type { Outcomes } from './run-fold.ts';

/** A forecast beside the truth. */
export interface Trial {
  time: number;
  /** The true remaining life, r*. */
  truth: number;
  /** The length of the whole life. */
  span: number;
  /** Forecast remaining life at `LIFE_LEVELS`. A refusal is Infinity throughout. */
  quantiles: ArrayLike<number>;
  refused: boolean;
}

/** The trials along one life with one seed, in time order. */
export type Trace = readonly Trial[];

const NEVER = new Float32Array(LIFE_LEVELS.length).fill(Infinity);
/** So that a forecast on the very edge of a band is inside it, whatever the round-off. */
const EDGE = 1e-9;

/** Time is age, so a life starts at 0 even if the measurements start later. */
export function spanOf({ life, firstTime }: Subject): number {
  return life - Math.min(0, firstTime);
}

/** By subject, then seed. */
export function tracesOf({ subjects, seeds }: BacktestPlan, { remaining }: Outcomes): Trace[][] {
  let offset = 0;
  return subjects.map((subject) =>
    seeds.map(() =>
      subject.times.map((time) => {
        const quantiles = remaining.subarray(offset, (offset += LIFE_LEVELS.length));
        const refused = Number.isNaN(quantiles[0]);
        const truth = subject.life - time;
        return { time, truth, span: spanOf(subject), quantiles: refused ? NEVER : quantiles, refused };
      }),
    ),
  );
}

/**
 * Errors stop growing at twice the true life. That gives a finite price to a forecast of "never", and makes a
 * refusal, which is scored as one, at least as bad as any forecast.
 */
export function ceilingOf({ truth, span }: Trial): number {
  return truth + span;
}

export function cappedQuantile(trial: Trial, probability: number): number {
  return Math.min(lifeQuantile(trial.quantiles, probability), ceilingOf(trial));
}

/** Δ: the median forecast minus the true remaining life. */
export function errorOf(trial: Trial): number {
  return cappedQuantile(trial, 0.5) - trial.truth;
}

/** Whether the median is within ±`reach` of the truth; or, given β, at least that much probability is. */
export function isWithin({ quantiles, truth }: Trial, reach: number, beta?: number): boolean {
  const [low, high] = [truth - reach - EDGE, truth + reach + EDGE];
  if (beta !== undefined)
    return failureProbability(quantiles, high) - failureProbability(quantiles, low) >= beta - EDGE;
  const middle = lifeQuantile(quantiles, 0.5);
  return low <= middle && middle <= high;
}

/** Of the central interval that holds `probability`; Infinity if it runs past the forecast horizon. */
export function intervalWidth({ quantiles }: Trial, probability: number): number {
  const high = lifeQuantile(quantiles, (1 + probability) / 2);
  return high === Infinity ? high : high - lifeQuantile(quantiles, (1 - probability) / 2);
}
