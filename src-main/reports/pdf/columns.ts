import { LIGHT } from '#shared/charts/palette.ts';
import { formatDate } from '#shared/domain/calendar.ts';
import type { PlannedUnit } from '#shared/domain/plan.ts';
import { formatRisk, OUTCOME_COLOURS, statusOf } from '#shared/plan-words.ts';
import type { Column } from './table.ts';

/** The columns that several tables of units share. */
export const UNIT_COLUMNS = {
  name: { title: 'Unit', text: ({ name }) => name },
  date: {
    title: 'Replace on',
    width: 64,
    text: ({ date }) => formatDate(date),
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
