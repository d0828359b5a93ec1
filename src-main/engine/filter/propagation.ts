import { type Criterion, healthySign } from '#shared/domain/criterion.ts';
import type { Band } from '#shared/domain/forecast.ts';
import { evenlySpaced } from '../math/interpolation.ts';
import type { Random } from '../math/random.ts';
import type { StateModel, States } from '../models/state-model.ts';
import { bandFromSamples } from '../prognosis/life-distribution.ts';

/** Equally weighted particles at a time. A `ParticleFilter` is one just after it has resampled. */
export interface Cloud {
  model: StateModel;
  states: States;
  time: number;
}

export interface Reach {
  criterion: Criterion;
  horizon: number;
  /** The first time step. Later ones grow with the distance gone, so that a far horizon stays cheap. */
  step: number;
}

const STEP_GROWTH = 0.04;
const BAND_POINTS = 80;

/** When each particle, moving with process noise, first reaches the threshold; Infinity if not by the horizon. */
export function crossingTimes(
  cloud: Cloud,
  { criterion, horizon, step }: Reach,
  random: Random,
): Float64Array {
  const { model } = cloud;
  const states = cloud.states.map((variable) => variable.slice());
  const total = states[0].length;
  const times = new Float64Array(total).fill(Infinity);
  const sign = healthySign(criterion);
  const margins = model
    .levels(states, total, cloud.time)
    .map((level) => sign * (level - criterion.threshold));
  let alive = total;
  for (let time = cloud.time; alive > 0 && time < horizon;) {
    const dt = Math.max(step, STEP_GROWTH * (time - cloud.time));
    model.advance(states, alive, time, dt, random);
    const levels = model.levels(states, alive, time + dt);
    // Backward, so that a failed particle's slot can take the last live one, which has been seen to.
    for (let i = alive - 1; i >= 0; i--) {
      const before = margins[i];
      const after = (margins[i] = sign * (levels[i] - criterion.threshold));
      if (after > 0) continue;
      times[total - alive] =
        time + dt * (before > 0 && Number.isFinite(after) ? before / (before - after) : 1);
      alive--;
      margins[i] = margins[alive];
      for (const variable of states) variable[i] = variable[alive];
    }
    time += dt;
  }
  return times;
}

/** The indicator's spread from the cloud's time to `end`, each path carrying on past the threshold. */
export function propagateBand({ model, states, time }: Cloud, end: number, random: Random): Band {
  const moving = states.map((variable) => variable.slice());
  const count = moving[0].length;
  const times = evenlySpaced(time, end, BAND_POINTS);
  return bandFromSamples(times, (at, index) => {
    if (index > 0) model.advance(moving, count, times[index - 1], at - times[index - 1], random);
    return model.levels(moving, count, at);
  });
}
