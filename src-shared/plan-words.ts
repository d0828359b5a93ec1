import { addDays, formatDate } from './domain/calendar.ts';
import { costsOf, type PlanSettings } from './domain/plan-settings.ts';
import {
  type CountEstimate,
  type Outcome,
  type Plan,
  type PlannedUnit,
  type PolicyReplay,
  SOON_DAYS,
  type Usage,
} from './domain/plan.ts';
import { LEAST_FAILURES } from './domain/trust.ts';
import { countOf, formatDuration, formatNumber, formatPercent } from './format.ts';

// The screen, the command line and the reports speak of a plan in the same words.

export { SOON_DAYS };

export const OUTCOME_LABELS: Record<Outcome, string> = {
  scheduled: 'In time',
  late: 'Late',
  failed: 'Failed',
  unserved: 'Not served',
  later: 'Not due',
  unknown: 'No forecast',
};

export const OUTCOME_COLOURS = {
  scheduled: 'good',
  late: 'warning',
  failed: 'danger',
  unserved: 'danger',
  later: 'muted',
  unknown: 'warning',
} as const satisfies Record<Outcome, string>;

export const USAGE_SOURCES: Record<Usage['source'], string> = {
  typed: 'typed in',
  timestamps: 'from timestamps',
  'time-unit': 'round the clock',
  fleet: 'fleet rate',
  assumed: 'assumed',
};

export function statusOf({ outcome, failedAt }: PlannedUnit): string {
  return outcome === 'unserved' && failedAt !== null ? 'Failed, not served' : OUTCOME_LABELS[outcome];
}

/** A forecast is never certain, so neither end of the scale is printed. */
export function formatRisk(risk: number | null): string {
  if (risk === null) return '–';
  return risk < 0.01 ? '< 1 %' : risk > 0.99 ? '> 99 %' : formatPercent(risk);
}

export function formatCost(cost: number, currency: string = ''): string {
  const digits =
    cost >= 100 ? Math.round(cost).toLocaleString('en-US').replaceAll(',', '\u00a0') : formatNumber(cost, 3);
  return `${digits} ${currency}`.trim();
}

export function formatRange({ p05, p95 }: CountEstimate): string {
  return p05 === p95 ? String(p05) : `${p05} to ${p95}`;
}

export function describeUsage({ usage, timeUnit }: PlannedUnit): string {
  const rate = formatNumber(usage.perDay, 3);
  return `${rate} ${rate === '1' ? timeUnit.slice(0, -1) : timeUnit} a day, ${USAGE_SOURCES[usage.source]}`;
}

export function describeLeadTime({ leadTime }: PlannedUnit): string {
  if (!leadTime) return '–';
  return leadTime.days < 0 ? 'passed' : countOf(Math.floor(leadTime.days + 1e-6), 'day');
}

/** The 90 % interval of the end of life, by the calendar. */
export function describeEndOfLife({
  eolDates: { p05, p95 },
  failedAt,
  outcome,
  timeUnit,
}: PlannedUnit): string {
  if (failedAt !== null) return `reached at ${formatDuration(failedAt, timeUnit)}`;
  if (outcome === 'unknown') return 'no forecast';
  if (p05 === null) return 'beyond the forecast horizon';
  return p95 === null ? `after ${formatDate(p05)}` : `${formatDate(p05)} to ${formatDate(p95)}`;
}

export interface Tally {
  failed: number;
  running: number;
  /** Given a day at all, and within the next thirty. */
  booked: number;
  soon: number;
  late: number;
  unserved: number;
}

export function tally({ units, start, end }: Plan): Tally {
  const count = (test: (unit: PlannedUnit) => boolean): number => units.filter(test).length;
  const limit = addDays(start, SOON_DAYS);
  return {
    failed: count(({ failedAt }) => failedAt !== null),
    running: count(({ failedAt }) => failedAt === null),
    booked: count(({ date }) => date !== null && date <= end),
    soon: count(({ date }) => date !== null && date < limit),
    late: count(({ outcome }) => outcome === 'late'),
    unserved: count(({ outcome }) => outcome === 'unserved'),
  };
}

export function headline(plan: Plan): string {
  const { failed, booked, soon, late, unserved } = tally(plan);
  const first = plan.units.find(({ date }) => date !== null);
  const unknown = plan.units.filter(({ outcome }) => outcome === 'unknown').length;
  if (plan.units.length === 0) return 'No unit is in service.';
  return [
    booked === 0
      ? `No replacement is scheduled up to ${formatDate(plan.end)}.`
      : `Replace ${countOf(booked, 'unit')} by ${formatDate(plan.end)}, ${soon || 'none'} of them in the next ${SOON_DAYS} days, starting on ${formatDate(first?.date ?? null)}.`,
    failed > 0 && `${countOf(failed, 'unit has', 'units have')} failed already.`,
    late > 0 && `${countOf(late, 'unit is', 'units are')} replaced later than is safe.`,
    unserved > 0 && `${countOf(unserved, 'unit is', 'units are')} due but given no day.`,
    unknown > 0 && `${countOf(unknown, 'unit has', 'units have')} no forecast.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeCosts(settings: PlanSettings): string {
  const { planned, failure, wastedLife, downtimePerDay } = costsOf(settings);
  const [a, b, c, d] = [planned, failure, wastedLife, downtimePerDay].map((cost) =>
    formatCost(cost, settings.currency),
  );
  return `${a} for a planned replacement, ${b} for a failure, ${c} for a whole life thrown away and ${d} for each day that a failed unit waits`;
}

export interface Caution {
  kind:
    | 'simulated'
    | 'no-bank'
    | 'uncalibrated'
    | 'unlike-bank'
    | 'assumed-rate'
    | 'idle'
    | 'outdated'
    | 'horizon';
  text: string;
}

/** What a reader must know before trusting the dates of these units. */
export function cautionsFor(units: readonly PlannedUnit[], { start }: Pick<Plan, 'start'>): Caution[] {
  const running = units.filter(({ failedAt, outcome }) => failedAt === null && outcome !== 'unknown');
  const cautions: Caution[] = [];
  const add = (
    kind: Caution['kind'],
    test: (unit: PlannedUnit) => unknown,
    words: (who: string) => string,
  ): void => {
    const count = running.filter(test).length;
    const all = count === running.length && count > 1 ? 'all ' : '';
    if (count > 0)
      cautions.push({
        kind,
        text: words(units.length === 1 ? 'this unit' : all + countOf(count, 'running unit')),
      });
  };
  if (units.some(({ simulated }) => simulated))
    cautions.push({ kind: 'simulated', text: 'This rests on simulated data, which describes no real cell.' });
  add(
    'no-bank',
    ({ forecast }) => forecast?.bank === null,
    (who) =>
      `Forecasts are uncalibrated for ${who}: no bank of past failures stands behind them, so the true life may well lie outside the stated interval. Banking the failed cells would improve them.`,
  );
  add(
    'uncalibrated',
    ({ forecast }) => forecast?.bank !== null && !forecast?.calibrated,
    (who) =>
      `Forecasts are uncalibrated for ${who}: their intervals have not been checked against their bank. The automatic method does that, given ${LEAST_FAILURES} failed cells.`,
  );
  add(
    'unlike-bank',
    ({ forecast }) => forecast?.unlikeBank,
    (who) => `The bank holds little that resembles ${who}, so its record says less there.`,
  );
  add(
    'assumed-rate',
    ({ usage }) => usage.source === 'assumed',
    (who) =>
      `One cycle a day is assumed for ${who}, as the data has no timestamps. The dates hold only at that rate: enter the real one.`,
  );
  add(
    'idle',
    ({ usage }) => usage.idle,
    (who) =>
      `The data is old for ${who}. The dates assume a standstill since the last measurement, and use from ${formatDate(start)} on.`,
  );
  add(
    'outdated',
    ({ forecast }) => forecast?.outdated,
    (who) =>
      `The forecast is outdated for ${who}: the data, the bank or the program has changed since it was made.`,
  );
  add(
    'horizon',
    ({ eol }) => eol.p50 === null,
    (who) => `The likely end of life of ${who} lies beyond the forecast horizon.`,
  );
  return cautions;
}

export interface PolicyRow {
  policy: string;
  failures: string;
  meanService: string;
  costPerThousand: string;
}

export function policyRows(replay: PolicyReplay, currency: string): PolicyRow[] {
  const { forecast, fixedInterval, runToFailure, timeUnit, units } = replay;
  const { interval } = fixedInterval;
  const age =
    interval === null
      ? 'never'
      : formatDuration(timeUnit === 'cycles' ? Math.floor(interval) : interval, timeUnit);
  return [
    { policy: 'Replace on the forecast', ...forecast },
    { policy: `Best fixed interval (${age})`, ...fixedInterval },
    { policy: 'Run to failure', ...runToFailure },
  ].map(({ policy, failures, service, costRate }) => ({
    policy,
    failures: `${failures} of ${units.length}`,
    meanService: formatDuration(service / units.length, timeUnit),
    costPerThousand: formatCost(1000 * costRate, currency),
  }));
}

export function describeReplay({
  forecast,
  fixedInterval,
  runToFailure,
  timeUnit,
  bank,
  units,
}: PolicyReplay): string {
  const against = ({ costRate }: { costRate: number }): string => {
    const saving = 1 - forecast.costRate / costRate;
    return `${formatPercent(Math.abs(saving))} ${saving >= 0 ? 'less' : 'more'}`;
  };
  const source = `${units.length} ${bank.simulated ? 'simulated ' : ''}failed units of "${bank.name}"`;
  return `On the ${source}, replacing on the forecast would have cost ${against(fixedInterval)} per ${timeUnit.slice(0, -1)} of service than the best fixed interval, and ${against(runToFailure)} than running to failure.`;
}

export function describeReplayMethod({ folds, units, censored, method, seed, bank }: PolicyReplay): string {
  const without = folds >= units.length ? 'without it' : `without its fold, one of ${folds}`;
  const skipped =
    censored > 0
      ? ` The ${countOf(censored, 'censored unit')} taught the forecasts but cannot be replayed.`
      : '';
  return `Each unit was forecast (${method}, seed ${seed}) from its own past and revision ${bank.revision} of the bank ${without}, with crew and spares at hand. The fixed interval is chosen with hindsight, which favours it.${skipped}`;
}
