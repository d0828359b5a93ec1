import type { PlanChoices } from '#shared/api/plan.ts';
import { addDays, formatDate, type IsoDate, localDate } from '#shared/domain/calendar.ts';
import type { Plan, PlannedUnit } from '#shared/domain/plan.ts';
import type { Unit } from '#shared/domain/unit.ts';
import { InputError } from '#shared/errors.ts';
import { countOf, formatMoment } from '#shared/format.ts';
import type { PlanRequest } from '../engine/maintenance/make-plan.ts';
import type { Candidate } from '../engine/maintenance/outlook.ts';
import { type Pace, paceOf, usageOf } from '../engine/maintenance/usage.ts';
import { fingerprint } from '../engine/math/fingerprint.ts';
import { raiseAlarm, withdrawAlarms } from '../store/alarms.ts';
import type { Database } from '../store/database.ts';
import {
  firstForecastTimes,
  listOrders,
  readPlanSettings,
  unitPlans,
  unitsWithSpareAlarm,
} from '../store/plan.ts';
import { readRecord } from '../store/units.ts';
import type { Watch } from './compute.ts';
import type { Context } from './context.ts';
import { type Standing, standings } from './current-forecasts.ts';
import { mapYielding } from './map-yielding.ts';

const RISK_DAYS = 30;

/** Views ask for the plan after every change, most of which do not touch it. */
interface Memory {
  /** By the fingerprint of the measurements. */
  paces: Map<string, Pace | null>;
  last?: { key: string; plan: Plan };
}

const memories = new WeakMap<Database, Memory>();

function memoryOf(db: Database): Memory {
  const memory = memories.get(db) ?? { paces: new Map() };
  memories.set(db, memory);
  return memory;
}

export function today(): IsoDate {
  return localDate(new Date());
}

function knownPace(db: Database, unit: Unit): Pace | null {
  const { paces } = memoryOf(db);
  if (!paces.has(unit.fingerprint)) paces.set(unit.fingerprint, paceOf(readRecord(db, unit)));
  return paces.get(unit.fingerprint) ?? null;
}

function forecastOf({ run, outdated }: Standing): Pick<Candidate, 'forecast' | 'life'> {
  if (!run) return { forecast: null, life: null };
  const { status, method, warnings, trust, quantiles, time, horizon } = run.forecast;
  const bank = run.recipe.bank?.name ?? null;
  const { calibrated = false, record = null, unlike = [] } = trust ?? {};
  return {
    forecast: {
      runId: run.id,
      method,
      bank,
      calibrated,
      record,
      unlikeBank: unlike.length > 0,
      outdated,
      warnings,
    },
    life: status === 'forecast' && time !== null && horizon !== null ? { quantiles, time, horizon } : null,
  };
}

async function planRequest(
  db: Database,
  fleet: readonly Standing[],
  choices: PlanChoices,
): Promise<PlanRequest> {
  const { start = today(), riskDate = addDays(start, RISK_DAYS), settings = readPlanSettings(db) } = choices;
  if (riskDate < start) throw new InputError(`The date for the risk lies before the plan's start, ${start}.`);
  const wishes = unitPlans(db);
  const open = listOrders(db).filter(({ state }) => state === 'planned');
  const orders = new Map(open.map((order) => [order.unitId, order]));
  // A plan for a stated day must not depend on the day on which it is made.
  const firstSeen = choices.start === undefined ? firstForecastTimes(db) : new Map<number, string>();

  const units = await mapYielding(fleet, (standing): Candidate => {
    const { unit } = standing;
    const { id, name, timeUnit, simulated, summary } = unit;
    const seen = firstSeen.get(id);
    const facts = {
      timeUnit,
      pace: knownPace(db, unit),
      typed: wishes.get(id)?.usagePerDay ?? null,
      knownSince: seen === undefined ? null : localDate(new Date(seen)),
    };
    return {
      ...{ id, name, timeUnit, simulated },
      age: summary.lastTime,
      firstTime: summary.firstTime,
      health: summary.health,
      failedAt: summary.life,
      usage: usageOf(facts, settings, start),
      ...forecastOf(standing),
      pin: wishes.get(id)?.pinnedOn ?? null,
      order: orders.get(id) ?? null,
    };
  });
  return { start, riskDate, settings, units };
}

async function solved({ db, compute }: Context, request: PlanRequest, watch?: Watch): Promise<Plan> {
  // A run's id stands for its quantiles.
  const key = fingerprint(JSON.stringify(request, (field, value) => (field === 'life' ? null : value)));
  const memory = memoryOf(db);
  if (memory.last?.key === key) return memory.last.plan;
  const plan = await compute.run('plan.makePlan', request, watch);
  memory.last = { key, plan };
  return plan;
}

/** From the stored forecasts. */
export async function currentPlan(context: Context, choices: PlanChoices, watch?: Watch): Promise<Plan> {
  return solved(context, await planRequest(context.db, await standings(context.db), choices), watch);
}

function spareReason({ justInTime, timeUnit, usage, forecast }: PlannedUnit, leadDays: number): string {
  const point = justInTime && `${formatMoment(justInTime.time, timeUnit)} (${formatDate(justInTime.date)})`;
  const doubts = [usage.source === 'assumed' && 'Its usage rate is assumed.', forecast?.outdated].filter(
    Boolean,
  );
  const wait = countOf(leadDays, 'day');
  return [
    `Its just-in-time point, ${point}, comes sooner than a spare can arrive, which takes ${wait}.`,
    ...doubts,
  ].join(' ');
}

/** The schedule decides only who gets the stock. Without stock, a plan with no crew has the same alarms and needs no solving. */
async function unitsShortOfSpares(
  context: Context,
  request: PlanRequest,
  watch?: Watch,
): Promise<PlannedUnit[]> {
  if (request.units.every(({ life }) => life === null)) return [];
  const noCrew = { ...request, settings: { ...request.settings, replacementsPerDay: 0, horizonDays: 1 } };
  const { units } = await (request.settings.sparesInStock > 0
    ? solved(context, request, watch)
    : context.compute.run('plan.makePlan', noCrew, watch));
  return units.filter(({ spareAlarm }) => spareAlarm);
}

/** Raises and withdraws spare alarms by today's plan under the workspace's own settings. */
export async function reviewSpares(context: Context, watch?: Watch): Promise<void> {
  const { db } = context;
  const fleet = await standings(db);
  const forecast = fleet.filter(({ run }) => run?.status === 'forecast');
  const request = await planRequest(db, readPlanSettings(db).sparesInStock > 0 ? fleet : forecast, {});
  const short = await unitsShortOfSpares(context, request, watch);
  const inService = new Set(fleet.map(({ unit }) => unit.id));
  // A failure, or a forecast that has gone missing, makes the spare no less urgent.
  const unjudged = fleet.filter(({ run }) => run?.status !== 'forecast').map(({ unit }) => unit);
  const standing = new Set([...short, ...unjudged].map(({ id }) => id));
  db.transaction(() => {
    for (const unit of short) {
      const finding = { unitId: unit.id, kind: 'spare', episode: 'lead time', time: unit.age ?? 0 } as const;
      raiseAlarm(db, { ...finding, reason: spareReason(unit, request.settings.spareLeadDays) });
    }
    for (const unitId of unitsWithSpareAlarm(db).filter((id) => !standing.has(id))) {
      const why = inService.has(unitId) ? 'A spare can now be there in time.' : 'It is out of service.';
      withdrawAlarms(db, { unitId, kind: 'spare' }, why);
    }
  });
}
