import type { ReadOptions } from '#shared/domain/reading.ts';
import { sliceRows, type UnitRecord } from '#shared/domain/record.ts';
import { InputError } from '#shared/errors.ts';
import { scanData, SUMMARY } from '../mapping/data-rows.ts';
import { locateHeader, previewOf } from '../mapping/locate-header.ts';
import { Gatherer } from '../mapping/gatherer.ts';
import { type Plan, Planner, UnmappedError } from '../mapping/plan.ts';
import type { Content } from '../reading.ts';
import type { Column } from '../tables/header.ts';
import { placeIn, quoted, type Table } from '../tables/table.ts';

/** Above this, a capacity without a unit is more likely in mAh. */
const LARGEST_LIKELY_AH = 500;

function mappingOf(plans: Plan[]): ReadOptions {
  const [{ unit, time, date, value }] = plans;
  const position = (column?: Column): string | undefined => column && String(column.index + 1);
  const timeColumn = position(time ?? date);
  if (plans.length > 1) return { layout: 'wide', timeColumn };
  const unitColumn = typeof unit === 'object' ? position(unit) : undefined;
  return { layout: 'long', unitColumn, timeColumn, valueColumn: position(value.column) };
}

/** In a wide table, the blanks below a short-lived unit are not measurements. */
function withoutTail(record: UnitRecord): UnitRecord {
  return sliceRows(record, 0, record.value.findLastIndex(Number.isFinite) + 1);
}

function repeatsMuch({ time, value }: UnitRecord): boolean {
  const repeats = time.filter(
    (now, i) => now === time[i - 1] && Math.abs(value[i] - value[i - 1]) > 0,
  ).length;
  return repeats > 1 && repeats > time.length / 3;
}

/** The plain table, and any other table of measurements, long or wide. */
export async function readPlainTable(table: Table, options: ReadOptions): Promise<Content> {
  const header = locateHeader(table, options);
  const planner = new Planner(table, header, options);
  const plans = planner.plans();
  if (plans.length === 0) throw new UnmappedError('no column holds measurements.', placeIn(table));
  const { warnings } = planner;
  const [{ time, date, value }] = plans;
  const gatherers = plans.map((plan) => new Gatherer(table, plan, plans.length));
  await scanData(table, header, time ?? date ?? value.column, warnings, (row) => {
    for (const gatherer of gatherers) gatherer.add(row);
  });

  let units = gatherers.flatMap((gatherer) => gatherer.records(options, warnings));
  if (plans.length > 1) units = units.map(withoutTail).filter((unit) => unit.time.length > 0);
  const summary = units.find(
    ({ name, time }) => SUMMARY.test(name) && (time.length === 1 || plans.length > 1),
  );
  if (summary) warnings.push(`${quoted(summary.name)} is a summary, not a unit, and was left out.`);
  units = units.filter((unit) => unit !== summary);
  if (units.length === 0) throw new UnmappedError('there are headings but no measurements.', placeIn(table));
  if (plans.length === 1 && typeof plans[0].unit !== 'object' && repeatsMuch(units[0])) {
    const cause =
      'many times are repeated with other values, as if the file held several units. Choose the column that names them';
    throw new InputError(`${cause} (--unit-column).`, placeIn(table));
  }
  if (new Set(units.map(({ name }) => name)).size < units.length) {
    throw new InputError(
      'two columns have the same heading, so two units would share a name.',
      placeIn(table, header.line),
    );
  }
  if (
    value.indicator.key === 'capacity_ah' &&
    !value.column.unit &&
    !options.valueUnit &&
    units[0].value[0] > LARGEST_LIKELY_AH
  ) {
    warnings.push(
      `Column ${quoted(value.column.heading)} has no unit and was read as Ah, but looks like mAh (--value-unit).`,
    );
  }
  if (table.doubtfulPoint && value.conversion.scale === 1e-3) {
    warnings.push(
      `The point in ${quoted(table.doubtfulPoint)} was read as a decimal mark. If it marks thousands, say so (--decimal comma).`,
    );
  }
  const guessed = units.find(({ name }) => table.guessedText.has(name));
  if (guessed) {
    warnings.push(
      `The file is not UTF-8 and was read as Windows-1252. If the name ${quoted(guessed.name)} looks wrong, state the encoding (--encoding).`,
    );
  }
  return { units, warnings: [...new Set(warnings)], preview: previewOf(table, header, mappingOf(plans)) };
}
