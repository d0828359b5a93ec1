import { addDays, daysBetween, type IsoDate, monthName } from '../domain/calendar.ts';
import type { Plan, PlannedUnit } from '../domain/plan.ts';

// A timeline is a strip per unit, drawn on screen and on paper from these shapes. Positions run from 0 to 1.

export interface TimelineScale {
  start: IsoDate;
  days: number;
  ticks: { at: number; label: string }[];
}

export interface TimelineStrip {
  /** The outline of the area under the probability of failure. */
  risk: [x: number, probability: number][];
  justInTime: number | null;
  replacement: number | null;
}

const SHORTEST_DAYS = 28;
const MOST_TICKS = 5;

/** Long enough for every replacement and the risk that it forestalls. */
export function fittedDays({ units, start, settings }: Plan): number {
  const reach = units.reduce((most, { date, eolDates, outcome }) => {
    if (date === null) return outcome === 'unserved' ? Infinity : most;
    return Math.max(most, daysBetween(start, date), daysBetween(start, eolDates.p50 ?? date));
  }, 0);
  const days = reach > 0 ? Math.max(SHORTEST_DAYS, Math.ceil(1.1 * reach)) : Infinity;
  return Math.min(settings.horizonDays, days);
}

export function timelineScale(start: IsoDate, days: number): TimelineScale {
  const dates = Array.from({ length: days }, (_, day) => ({ day, date: addDays(start, day) }));
  const byMonth = days > 100;
  const marks = dates.filter(({ day, date }) => (byMonth ? date.endsWith('-01') : day % 7 === 0));
  const stride = Math.ceil(marks.length / MOST_TICKS);
  const label = (date: IsoDate): string =>
    byMonth ? `${monthName(date)} ’${date.slice(2, 4)}` : `${Number(date.slice(8))} ${monthName(date)}`;
  const ticks = marks
    .filter(({ day }, i) => i % stride === 0 && day < 0.88 * days)
    .map(({ day, date }) => ({ at: day / days, label: label(date) }));
  return { start, days, ticks };
}

function riskOn(curve: PlannedUnit['riskCurve'], day: number): number {
  const next = curve.findIndex(([at]) => at > day);
  if (next === 0) return 0;
  if (next < 0) return curve.at(-1)?.[1] ?? 0;
  const [[from, low], [to, high]] = [curve[next - 1], curve[next]];
  return low + ((day - from) / (to - from)) * (high - low);
}

export function timelineStrip(unit: PlannedUnit, { start, days }: TimelineScale): TimelineStrip {
  const curve: PlannedUnit['riskCurve'] = unit.failedAt === null ? unit.riskCurve : [[0, 1]];
  const inside = curve.filter(([day]) => day > 0 && day < days);
  const place = (day: number | undefined): number | null =>
    day === undefined || day > days ? null : Math.max(0, day) / days;
  return {
    risk: [
      [0, 0],
      [0, riskOn(curve, 0)],
      ...inside.map(([day, risk]): [number, number] => [day / days, risk]),
      [1, riskOn(curve, days)],
      [1, 0],
    ],
    justInTime: place(unit.leadTime?.days),
    replacement: place(unit.date === null ? undefined : daysBetween(start, unit.date)),
  };
}
