import { addDays } from '#shared/domain/calendar.ts';
import { costsOf } from '#shared/domain/plan-settings.ts';
import type { Plan, PlannedUnit } from '#shared/domain/plan.ts';
import { sum } from '../math/statistics.ts';
import { type Candidate, Outlook } from './outlook.ts';
import { type PlanFrame, plannedUnit } from './planned-unit.ts';
import { schedule } from './schedule.ts';
import { sparesByMonth } from './spares.ts';

export interface PlanRequest extends PlanFrame {
  units: readonly Candidate[];
}

/** What cannot be served comes first, then the days in order, then what has no day for another reason. */
function byUrgency(a: PlannedUnit, b: PlannedUnit): number {
  const rank = ({ outcome, date }: PlannedUnit): number =>
    outcome === 'unserved' ? 0 : date !== null ? 1 : outcome === 'unknown' ? 2 : 3;
  const lead = ({ failedAt, leadTime }: PlannedUnit): number =>
    failedAt === null ? (leadTime?.days ?? Number.MAX_VALUE) : -Number.MAX_VALUE;
  return rank(a) - rank(b) || (a.date ?? '').localeCompare(b.date ?? '') || lead(a) - lead(b) || a.id - b.id;
}

export function makePlan({ units, ...frame }: PlanRequest, progress?: (share: number) => void): Plan {
  const { settings, start } = frame;
  const { horizonDays } = settings;
  const outlooks = units.map((unit) => Outlook.of(unit, costsOf(settings)));
  const bookings = schedule(units, outlooks, settings, start, progress);
  const planned = units.map((unit, i) => plannedUnit(unit, outlooks[i], bookings[i], frame));

  const demands = bookings.map(({ day }, i) => ({
    day,
    riskOn: (on: number) => outlooks[i]?.riskOn(on) ?? 0,
  }));
  const running = demands.filter((_, i) => units[i].failedAt === null);
  const due = planned.filter(({ date, outcome }) => date !== null || outcome === 'unserved');
  return {
    ...frame,
    end: addDays(start, horizonDays - 1),
    sparesArrive: addDays(start, settings.spareLeadDays),
    units: planned.sort(byUrgency),
    spares: sparesByMonth(demands, start, horizonDays),
    expectedCost: sum(due.map(({ expectedCost }) => expectedCost ?? 0)),
    expectedFailures: {
      withPlan: sum(running.map(({ day, riskOn }) => riskOn(Math.min(day ?? Infinity, horizonDays)))),
      withoutPlan: sum(running.map(({ riskOn }) => riskOn(horizonDays))),
    },
  };
}
