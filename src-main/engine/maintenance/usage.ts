import { dateOfDay, dayNumber, type IsoDate, SECONDS_PER_DAY } from '#shared/domain/calendar.ts';
import type { PlanSettings } from '#shared/domain/plan-settings.ts';
import type { Usage } from '#shared/domain/plan.ts';
import type { Measurements, TimeUnit } from '#shared/domain/record.ts';

/** What a record's timestamps say. */
export interface Pace {
  /** Null if they are too few. */
  perDay: number | null;
  /** Of the last measurement, in days since 1970. */
  lastDay: number;
  daysApart: number;
}

const ASSUMED_CYCLES_PER_DAY = 1;
const AROUND_THE_CLOCK = { hours: 24, days: 1, weeks: 1 / 7 };
/** Four weeks hold every weekly rhythm, and forget an older duty. */
const RECENT_DAYS = 28;
const RECENT_STEPS = 5;
/** Clocks that were never set count from 1970, or from a test's start: they give a rate but no date. */
const FIRST_REAL_DAY = dayNumber('1990-01-01');
const LAST_REAL_DAY = dayNumber('2200-01-01');
const MISSED_MEASUREMENTS = 3;

/**
 * The recent rate, rests included. A gap of over four weeks that is also far longer than the steps after it was a
 * stoppage, and a step back in time a reset clock: the rate is taken from what follows either.
 */
export function paceOf({ time, channels }: Pick<Measurements, 'time' | 'channels'>): Pace | null {
  const stamps = channels.timestamp_s;
  const rows = Array.from(time.keys()).filter((row) => Number.isFinite(stamps?.[row]));
  if (!stamps || rows.length === 0) return null;
  const day = (i: number): number => stamps[rows[i]] / SECONDS_PER_DAY;
  const last = rows.length - 1;
  let first = last;
  while (first > 0 && (day(last) - day(first) < RECENT_DAYS || last - first < RECENT_STEPS)) {
    const gap = day(first) - day(first - 1);
    const usual = (day(last) - day(first)) / (last - first);
    if (gap < 0 || (gap > RECENT_DAYS && gap > 10 * usual)) break;
    first--;
  }
  const days = day(last) - day(first);
  const rate = (time[rows[last]] - time[rows[first]]) / days;
  if (!(rate > 0 && rate < Infinity)) return { perDay: null, lastDay: day(last), daysApart: 0 };
  const unstamped = (time[time.length - 1] - time[rows[last]]) / rate;
  return { perDay: rate, lastDay: day(last) + unstamped, daysApart: days / (last - first) };
}

export interface UsageFacts {
  timeUnit: TimeUnit;
  pace: Pace | null;
  typed: number | null;
  /** When its present data was first forecast, which stands in for missing timestamps. */
  knownSince: IsoDate | null;
}

function rateOf(
  { timeUnit, pace, typed }: UsageFacts,
  fleet: number | null,
): Pick<Usage, 'perDay' | 'source'> {
  if (typed !== null) return { perDay: typed, source: 'typed' };
  if (pace?.perDay) return { perDay: pace.perDay, source: 'timestamps' };
  if (timeUnit !== 'cycles') return { perDay: AROUND_THE_CLOCK[timeUnit], source: 'time-unit' };
  return fleet === null
    ? { perDay: ASSUMED_CYCLES_PER_DAY, source: 'assumed' }
    : { perDay: fleet, source: 'fleet' };
}

export function usageOf(
  facts: UsageFacts,
  { cyclesPerDay, idleAfterDays }: PlanSettings,
  start: IsoDate,
): Usage {
  const { pace, knownSince } = facts;
  const stamped =
    pace && pace.lastDay >= FIRST_REAL_DAY && pace.lastDay < LAST_REAL_DAY ? pace.lastDay : null;
  const since = Math.max(0, dayNumber(start) - (stamped ?? dayNumber(knownSince ?? start)));
  const idle = since > Math.max(idleAfterDays, MISSED_MEASUREMENTS * (pace?.daysApart ?? 0));
  return {
    ...rateOf(facts, cyclesPerDay),
    measuredOn: stamped === null ? null : dateOfDay(stamped),
    daysSince: idle ? 0 : since,
    idle,
  };
}
