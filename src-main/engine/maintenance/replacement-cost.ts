import type { Costs } from '#shared/domain/plan-settings.ts';
import type { TimeUnit } from '#shared/domain/record.ts';
import { clamp } from '../math/statistics.ts';
import type { LifeCurve } from './life-curve.ts';

/** Costs on one unit's time axis. */
export interface UnitCosts {
  planned: number;
  failure: number;
  /** Both per cycle, or other time unit. */
  waste: number;
  downtime: number;
}

/** Cycles count from new even where the record starts later. A clock may have any origin. */
export function startOfLife(timeUnit: TimeUnit, firstTime: number): number {
  return timeUnit === 'cycles' ? Math.min(0, firstTime) : firstTime;
}

/** The cost of a whole life is spread over the unit's median life. Without a usage rate, downtime is not counted. */
export function unitCosts(costs: Costs, life: LifeCurve, born: number, perDay: number = Infinity): UnitCosts {
  const span = (life.quantile(0.5) ?? life.end) - born;
  return {
    planned: costs.planned,
    failure: costs.failure,
    waste: span > 0 ? costs.wastedLife / span : 0,
    downtime: costs.downtimePerDay / perDay,
  };
}

/** C(t) = planned·(1 − F(t)) + failure·F(t) + waste·E[(T − t)⁺] + downtime·E[(t − T)⁺] */
export function expectedCost(life: LifeCurve, costs: UnitCosts, time: number): number {
  return (
    costs.planned +
    (costs.failure - costs.planned) * life.probability(time) +
    costs.waste * life.lifeLeft(time) +
    costs.downtime * life.timeDown(time)
  );
}

/**
 * The time of least expected cost from `earliest` on. Where F is linear with slope f, C is convex and
 * C′ = (failure − planned)·f − waste·(1 − F) + downtime·F, so each piece has its minimum in closed form.
 */
export function cheapestTime(
  life: LifeCurve,
  costs: UnitCosts,
  earliest: number,
): { time: number; cost: number } {
  const { times, levels } = life;
  const best = { time: earliest, cost: expectedCost(life, costs, earliest) };
  for (let i = 1; i < times.length; i++) {
    if (times[i] <= earliest) continue;
    const slope = (levels[i] - levels[i - 1]) / (times[i] - times[i - 1]);
    const rise = (costs.waste + costs.downtime) * slope;
    const atStart =
      (costs.failure - costs.planned) * slope - costs.waste + (costs.waste + costs.downtime) * levels[i - 1];
    // A piece that rises from its start can be no cheaper than the one before.
    if (atStart > 0) continue;
    const flat = rise > 0 ? times[i - 1] - atStart / rise : Infinity;
    const time = clamp(flat, Math.max(earliest, times[i - 1]), times[i]);
    const cost = expectedCost(life, costs, time);
    if (cost <= best.cost && (cost < best.cost || levels[i] < 1)) Object.assign(best, { time, cost });
  }
  return best;
}
