import { LIGHT } from '#shared/charts/palette.ts';
import { formatDate } from '#shared/domain/calendar.ts';
import type { PlannedUnit } from '#shared/domain/plan.ts';
import { formatRisk, OUTCOME_COLOURS, statusOf } from '#shared/wording/plan.ts';
import type { Column } from './table.ts';

export const ASSUMED_NOTE = '* At an assumed usage rate.';

export function restsOnAssumption({ usage, failedAt, outcome }: PlannedUnit): boolean {
  return usage.source === 'assumed' && failedAt === null && outcome !== 'unknown';
}

/** The columns that several tables of units share. */
export const UNIT_COLUMNS = {
  name: { title: 'Unit', text: ({ name }) => name },
  date: {
    title: 'Replace on',
    width: 72,
    text: (unit) => `${formatDate(unit.date)}${restsOnAssumption(unit) ? ' *' : ''}`,
    style: () => ({ bold: true }),
  },
  status: {
    title: 'Status',
    width: 56,
    text: statusOf,
    style: ({ outcome }) => ({ colour: LIGHT[OUTCOME_COLOURS[outcome]] }),
  },
  justInTime: {
    title: 'Just-in-time point',
    width: 60,
    text: ({ justInTime }) => formatDate(justInTime?.date ?? null),
  },
  risk: {
    title: 'Risk by that day',
    width: 46,
    right: true,
    text: ({ date, riskAtDate }) => formatRisk(date === null ? null : riskAtDate),
  },
} satisfies Record<string, Column<PlannedUnit>>;
