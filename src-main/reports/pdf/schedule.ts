import { LIGHT } from '#shared/charts/palette.ts';
import { replayChart, sparesChart } from '#shared/charts/plan.ts';
import { fittedDays, type TimelineScale, timelineScale, timelineStrip } from '#shared/charts/timeline.ts';
import { formatDate, formatMonth } from '#shared/domain/calendar.ts';
import type { Plan, PlannedUnit, PolicyReplay, SpareMonth, WorkOrder } from '#shared/domain/plan.ts';
import { describeReplay, describeReplayMethod, type PolicyRow, policyRows } from '#shared/wording/replay.ts';
import { formatRange } from '#shared/wording/plan.ts';
import { ASSUMED_NOTE, restsOnAssumption, UNIT_COLUMNS } from './columns.ts';
import { drawFigures } from './figures.ts';
import { MARGIN, type Sheet, STYLES } from './sheet.ts';
import { type Box, type Column, Table } from './table.ts';

const RISK_FILL = '#eeb9b9';
const STRIP_HEIGHT = 11;

const MARKS = {
  risk: ({ doc }: Sheet, x: number, y: number) =>
    doc.polygon([x - 5, y + 4], [x + 5, y + 4], [x + 5, y - 4]).fill(RISK_FILL),
  justInTime: ({ doc }: Sheet, x: number, y: number) =>
    doc.rect(x - 0.6, y - 5.5, 1.2, 11).fill(LIGHT.measured),
  replacement: ({ doc }: Sheet, x: number, y: number) =>
    doc.polygon([x - 3.3, y], [x, y - 3.8], [x + 3.3, y], [x, y + 3.8]).fill(LIGHT.forecast),
};

function drawKey(sheet: Sheet, { units }: Plan): void {
  let x = MARGIN + 5;
  for (const [mark, label] of [
    [MARKS.replacement, 'Replacement'],
    [MARKS.justInTime, 'Just-in-time point'],
    [MARKS.risk, 'Probability of failure if left in service, 0 to 100 %'],
  ] as const) {
    mark(sheet, x, sheet.y + 5);
    sheet.type.draw(label, x + 9, sheet.y, STYLES.aside);
    x += sheet.type.width(label, STYLES.aside) + 28;
  }
  if (units.some(restsOnAssumption)) sheet.type.draw(ASSUMED_NOTE, x - 5, sheet.y, STYLES.aside);
  sheet.y += 17;
}

function timelineColumn(sheet: Sheet, scale: TimelineScale): Column<PlannedUnit> {
  const { doc, type } = sheet;
  const drawTicks = ({ x, y, width, height }: Box): void => {
    for (const { at } of scale.ticks) doc.moveTo(x + at * width, y).lineTo(x + at * width, y + height);
    if (scale.ticks.length > 0) doc.lineWidth(0.4).stroke('#c9cfd8');
  };
  return {
    title: 'Timeline',
    width: 178,
    paintTitle: (box) => {
      const y = box.y + box.height - 10;
      drawTicks({ ...box, y, height: 10 });
      for (const { at, label } of scale.ticks)
        type.draw(label, box.x + at * box.width + 1.5, y, { ...STYLES.aside, size: 6 });
    },
    paint: (unit, box) => {
      const { risk, justInTime, replacement } = timelineStrip(unit, scale);
      const middle = box.y + box.height / 2;
      const outline = risk.map(([at, level]) => [
        box.x + at * box.width,
        middle + STRIP_HEIGHT * (0.5 - level),
      ]);
      doc.polygon(...outline).fill(RISK_FILL);
      drawTicks(box);
      if (justInTime !== null) MARKS.justInTime(sheet, box.x + justInTime * box.width, middle);
      if (replacement !== null) MARKS.replacement(sheet, box.x + replacement * box.width, middle);
    },
  };
}

export function scheduleNote({ fixedBy, orderId, notes }: PlannedUnit): string {
  const fixed = fixedBy === 'order' ? [`Work order ${orderId}.`] : fixedBy === 'pin' ? ['Pinned.'] : [];
  return [...fixed, ...notes].join(' ');
}

export function drawSchedule(sheet: Sheet, plan: Plan): void {
  sheet.heading('Schedule');
  drawKey(sheet, plan);
  const { name, date, status, risk } = UNIT_COLUMNS;
  const columns: Column<PlannedUnit>[] = [
    name,
    date,
    status,
    {
      title: 'Order spare by',
      width: 58,
      text: (unit) => (unit.date && !unit.orderSpareBy ? 'in stock' : formatDate(unit.orderSpareBy)),
    },
    risk,
    timelineColumn(sheet, timelineScale(plan.start, fittedDays(plan))),
  ];
  new Table(sheet, { columns, note: scheduleNote }).draw(plan.units);
}

export function drawSpares(sheet: Sheet, plan: Plan): void {
  const months = plan.spares.slice(0, plan.spares.findLastIndex(({ needed }) => needed.expected >= 0.05) + 1);
  if (months.length === 0) return;
  sheet.heading('Spares', 240);
  const chart = sparesChart(plan);
  const caption =
    'A unit needs its spare on its scheduled day, or when it fails if that is sooner; a failed unit needs it now. Units are taken to fail independently, and the successors of replaced units are not counted.';
  drawFigures(sheet, [{ title: chart.title, caption, chart }], 130);
  new Table<SpareMonth>(sheet, {
    columns: [
      { title: 'Month', text: ({ month }) => formatMonth(month) },
      { title: 'Scheduled', right: true, text: ({ scheduled }) => String(scheduled) },
      { title: 'Spares needed', right: true, text: ({ needed }) => needed.expected.toFixed(1) },
      { title: '90 % interval', right: true, text: ({ needed }) => formatRange(needed) },
      { title: 'Running total', right: true, text: ({ cumulative }) => cumulative.expected.toFixed(1) },
      { title: 'Its 90 % interval', right: true, text: ({ cumulative }) => formatRange(cumulative) },
    ],
  }).draw(months);
}

export function drawOrders(sheet: Sheet, orders: readonly WorkOrder[]): void {
  if (orders.length === 0) return;
  sheet.heading('Work orders', 50);
  new Table<WorkOrder>(sheet, {
    columns: [
      { title: 'Order', width: 40, text: ({ id }) => String(id) },
      { title: 'Unit', text: ({ unitName }) => unitName },
      { title: 'State', width: 60, text: ({ state }) => state },
      { title: 'Due on', width: 70, text: ({ date }) => formatDate(date) },
      { title: 'Issued on', width: 70, text: ({ issuedOn }) => formatDate(issuedOn) },
      { title: 'Closed on', width: 70, text: ({ closedOn }) => formatDate(closedOn) },
    ],
    note: ({ note }) => note,
  }).draw(orders);
}

export function drawReplay(sheet: Sheet, replay: PolicyReplay, currency: string): void {
  sheet.heading('What this policy would have cost', 300);
  sheet.paragraph(describeReplay(replay));
  new Table<PolicyRow>(sheet, {
    columns: [
      { title: 'Policy', text: ({ policy }) => policy },
      { title: 'Failures', width: 80, right: true, text: ({ failures }) => failures },
      { title: 'Mean service', width: 90, right: true, text: ({ meanService }) => meanService },
      {
        title: `Cost per 1000 ${replay.timeUnit}`,
        width: 120,
        right: true,
        text: ({ costPerThousand }) => costPerThousand,
      },
    ],
  }).draw(policyRows(replay, currency));
  const chart = replayChart(replay);
  drawFigures(sheet, [{ title: chart.title, caption: describeReplayMethod(replay), chart }], 160);
}
