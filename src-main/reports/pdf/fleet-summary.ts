import { LIGHT } from '#shared/charts/palette.ts';
import { formatDate } from '#shared/domain/calendar.ts';
import { costsOf, planSettings } from '#shared/domain/plan-settings.ts';
import type { Plan, PlannedUnit } from '#shared/domain/plan.ts';
import { countOf, formatPercent } from '#shared/format.ts';
import {
  describeCosts,
  describeEndOfLife,
  describeReplay,
  formatCost,
  headline,
  SOON_DAYS,
  tally,
} from '#shared/plan-words.ts';
import { mean } from '../../engine/math/statistics.ts';
import { type ReportData, reportCautions } from '../report-data.ts';
import { ASSUMED_NOTE, restsOnAssumption, UNIT_COLUMNS } from './columns.ts';
import { type Sheet, STYLES, type Tile } from './sheet.ts';
import { Table } from './table.ts';

const MOST_ROWS = 30;
/** The second heading, and the line under the table. */
const AROUND_TABLE = 54;

function tilesOf(plan: Plan): Tile[] {
  const { failed, running, booked, soon, late, unserved } = tally(plan);
  const { withPlan, withoutPlan } = plan.expectedFailures;
  const alarming = (count: number): Pick<Tile, 'value' | 'colour'> => ({
    value: String(count),
    colour: count > 0 ? LIGHT.danger : LIGHT.good,
  });
  return [
    {
      label: `To replace in ${SOON_DAYS} days`,
      value: String(soon),
      note: `${booked} in the whole plan, which is expected to cost ${formatCost(plan.expectedCost, plan.settings.currency)}`,
    },
    { label: 'Failed, not yet replaced', ...alarming(failed), note: `${running} still running` },
    {
      label: 'Not served in time',
      ...alarming(late + unserved),
      note: `${late} late, ${unserved} without a day`,
    },
    {
      label: 'Further failures expected',
      value: withPlan.toFixed(1),
      note: `against ${withoutPlan.toFixed(1)} if nothing is replaced`,
    },
  ];
}

/** Averaged over the units, each at its own stage of life. */
function trackRecord(units: readonly PlannedUnit[]): string | null {
  const records = units.flatMap(({ forecast }) => forecast?.record ?? []).filter(({ cells }) => cells > 0);
  if (records.length === 0) return null;
  const who =
    units.length === 1 ? 'The forecast is' : countOf(records.length, 'forecast is', 'forecasts are');
  const inside = formatPercent(mean(records.map(({ held, cells }) => held / cells)));
  const error = formatPercent(mean(records.map(({ typicalError }) => typicalError)), 1);
  const fewest = records.reduce((least, { cells }) => Math.min(least, cells), Infinity);
  return `${who} calibrated on past failures. Tried on ${records.some(({ cells }) => cells > fewest) ? 'at least ' : ''}${countOf(fewest, 'bank cell')} at a like stage of life, the 90 % interval held the true life ${inside} of the time, and the forecast life was typically ${error} off.`;
}

/** How far the report can be relied on. */
export function assurances(report: ReportData, units: readonly PlannedUnit[]): string[] {
  const { settings, sparesArrive } = report.plan;
  const isDefault = JSON.stringify(costsOf(settings)) === JSON.stringify(costsOf(planSettings.parse({})));
  const stock =
    settings.sparesInStock === 0 ? 'No spare is' : countOf(settings.sparesInStock, 'spare is', 'spares are');
  return [
    ...reportCautions(report),
    trackRecord(units),
    report.replay && describeReplay(report.replay),
    `Up to its just-in-time point a unit survives with ${formatPercent(settings.confidence, 1).replace('.0', '')} probability; a replacement after that point is late. The days are those of least expected cost, at ${isDefault ? 'the default costs of ' : ''}${describeCosts(settings)}.`,
    `${stock} in stock, and new ones can be there on ${formatDate(sparesArrive)}. The crew does up to ${countOf(settings.replacementsPerDay, 'replacement')} a working day.`,
  ].filter((line) => typeof line === 'string');
}

/** The `count` most urgent, in which many failed units cannot crowd out the running ones, nor the reverse. */
function mostUrgent(units: readonly PlannedUnit[], count: number): PlannedUnit[] {
  const failed = units.filter(({ failedAt }) => failedAt !== null);
  const running = units.filter(({ failedAt }) => failedAt === null);
  const ofFailed = Math.min(failed.length, Math.max(Math.ceil(count / 3), count - running.length));
  const chosen = new Set([...failed.slice(0, ofFailed), ...running.slice(0, count - ofFailed)]);
  return units.filter((unit) => chosen.has(unit));
}

/** The rest of page one: what to replace, when, and how sure that is. */
export function drawFleetSummary(sheet: Sheet, report: ReportData): void {
  const { plan } = report;
  const open = report.alarms.filter(({ state }) => state === 'open').length;
  const alarms = open > 0 ? ` ${countOf(open, 'alarm awaits', 'alarms await')} review.` : '';
  sheet.paragraph(headline(plan) + alarms, STYLES.lead, 9);
  sheet.tiles(tilesOf(plan));
  const sureness = assurances(report, plan.units);

  if (plan.units.length > 0) {
    sheet.heading('What to replace, and when');
    const { name, date, status, justInTime, risk } = UNIT_COLUMNS;
    const endOfLife = { title: 'End of life (90 % interval)', width: 126, text: describeEndOfLife };
    const table = new Table<PlannedUnit>(sheet, {
      columns: [name, date, { ...status, width: 76 }, justInTime, endOfLife, risk],
    });
    const room = sheet.room - sheet.heightOfBullets(sureness) - AROUND_TABLE;
    let shown = mostUrgent(plan.units, MOST_ROWS);
    while (shown.length > 2 && table.heightOf(shown) > room) shown = mostUrgent(plan.units, shown.length - 1);
    table.draw(shown);
    const rest = plan.units.filter((unit) => !shown.includes(unit));
    const failed = rest.filter(({ failedAt }) => failedAt !== null).length;
    const more = `The schedule lists ${countOf(rest.length, 'more unit')}${failed > 0 ? `, ${failed} of them failed` : ''}.`;
    const footnotes = [rest.length > 0 && more, shown.some(restsOnAssumption) && ASSUMED_NOTE];
    sheet.paragraph(footnotes.filter(Boolean).join('  '), STYLES.aside, 0);
  }
  sheet.heading('How sure this is', 30);
  sheet.bullets(sureness);
}
