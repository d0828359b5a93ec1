import type { Forecast } from '#shared/domain/forecast.ts';
import type { Costs } from '#shared/domain/plan-settings.ts';
import type { PolicyResult } from '#shared/domain/plan.ts';
import { lastAtOrBelow } from '#shared/sorted.ts';
import { clamp, sum } from '../math/statistics.ts';
import { LifeCurve } from './life-curve.ts';
import { cheapestTime, unitCosts } from './replacement-cost.ts';

export interface ReplayedUnit {
  born: number;
  life: number;
  /** The times of its measurements. */
  times: ArrayLike<number>;
  /** From what had been measured by a time, and a bank without the unit. */
  forecastAt: (time: number) => Pick<Forecast, 'status' | 'quantiles' | 'time' | 'horizon'>;
}

/** A life, and the age at which a policy meant to end it; both from the start of life. */
export interface Service {
  life: number;
  replaceAt: number;
}

/** The time between two reviews, as shares of the typical life of the other units. */
const SHORTEST_WAIT = 0.02;
const LONGEST_WAIT = 0.12;

/**
 * When following the plan would have replaced a unit; null if it failed first. At each review the unit is forecast, and
 * the next review comes halfway to the cheapest time. Once that time is nearer than the shortest wait, it stands.
 * The true life only ends the replay: no decision reads it.
 */
export function replayUnit(unit: ReplayedUnit, costs: Costs, typicalLife: number): number | null {
  const { born, life, times } = unit;
  const [shortest, longest] = [SHORTEST_WAIT * typicalLife, LONGEST_WAIT * typicalLife];
  let seen = NaN;
  let best = Infinity;
  for (let now = born + longest / 2; now < life; now += clamp((best - now) / 2, shortest, longest)) {
    const latest = lastAtOrBelow(times, now);
    if (latest !== seen) best = cheapestOn(unit.forecastAt(now), costs, born, now);
    seen = latest;
    if (best <= now + shortest) return best < life ? best : null;
  }
  return null;
}

function cheapestOn(
  { status, quantiles, time, horizon }: ReturnType<ReplayedUnit['forecastAt']>,
  costs: Costs,
  born: number,
  now: number,
): number {
  // A dip past the threshold that later recovers looks like a failure at the time, and the unit is taken out.
  if (status === 'failed') return now;
  if (status === 'unavailable' || time === null || horizon === null) return Infinity;
  const curve = LifeCurve.of({ quantiles, time, horizon });
  return cheapestTime(curve, unitCosts(costs, curve, born), now).time;
}

/** Renewal-reward: all costs over all service. Life thrown away is paid for by the service that is missing. */
export function policyResult(services: readonly Service[], { planned, failure }: Costs): PolicyResult {
  const failures = services.filter(({ life, replaceAt }) => life <= replaceAt).length;
  const cost = failures * failure + (services.length - failures) * planned;
  const service = sum(services.map(({ life, replaceAt }) => Math.min(life, replaceAt)));
  return { failures, cost, service, costRate: cost / service };
}

/** Chosen with hindsight on these very lives, which flatters it. The best age is always just short of some life. */
export function bestFixedInterval(
  lives: readonly number[],
  costs: Costs,
): PolicyResult & { interval: number | null } {
  const resultAt = (replaceAt: number): PolicyResult =>
    policyResult(
      lives.map((life) => ({ life, replaceAt })),
      costs,
    );
  return lives
    .map((life) => life * (1 - 1e-12))
    .map((interval) => ({ ...resultAt(interval), interval: interval as number | null }))
    .reduce((best, other) => (other.costRate < best.costRate ? other : best), {
      ...resultAt(Infinity),
      interval: null,
    });
}
