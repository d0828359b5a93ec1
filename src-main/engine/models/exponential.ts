import type { Random } from '../math/random.ts';
import type { StateModel, States } from './state-model.ts';

export interface ExponentialParameters {
  level: number;
  levelSd: number;
  rate: number;
  rateSd: number;
  /** Standard deviations of w and u over one time unit, and of v. */
  levelNoise: number;
  rateNoise: number;
  measurementSd: number;
}

/** Liu et al. 2012, eq. 11: Z' = Z·exp(Λ·dt) + w, Λ' = Λ + u, y = Z + v. The states are Z and Λ. */
export function exponentialModel(given: ExponentialParameters): StateModel {
  return {
    dimension: 2,
    parameters: [1],
    measurementSd: given.measurementSd,

    initialise([level, rate]: States, random: Random): void {
      for (let i = 0; i < level.length; i++) {
        level[i] = given.level + given.levelSd * random.normal();
        rate[i] = given.rate + given.rateSd * random.normal();
      }
    },

    advance([level, rate]: States, count: number, _time: number, dt: number, random: Random): void {
      const levelSd = given.levelNoise * Math.sqrt(dt);
      const rateSd = given.rateNoise * Math.sqrt(dt);
      for (let i = 0; i < count; i++) {
        level[i] = level[i] * Math.exp(rate[i] * dt) + levelSd * random.normal();
        rate[i] += rateSd * random.normal();
      }
    },

    levels: ([level]: States): Float64Array => level,
  };
}
