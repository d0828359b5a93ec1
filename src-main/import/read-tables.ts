import type { ReadOptions, TablePreview } from '#shared/domain/reading.ts';
import { describeChannel, type UnitRecord } from '#shared/domain/record.ts';
import { FLAG } from '#shared/domain/flags.ts';
import { InputError } from '#shared/errors.ts';
import { isSummary } from './formats/cycler.ts';
import { CYCLERS, FORMATS } from './formats/index.ts';
import { plainTable } from './formats/table.ts';
import { locateHeader, previewOf } from './mapping/locate-header.ts';
import { UnmappedError } from './mapping/plan.ts';
import { nameFromFile, type Reading, toRecord } from './reading.ts';
import { simplify } from './tables/header.ts';
import { placeIn, quoted, type Table } from './tables/table.ts';

/** How a user mapped tables, by the signature of the columns. */
export type Mappings = Record<string, ReadOptions>;

/** A table that could not be read, with its top, so that a user can map its columns. */
export class TableError extends InputError {
  readonly preview?: TablePreview;
  /** Nothing in it looks like measurements. */
  readonly unmapped: boolean;

  constructor(error: InputError, preview?: TablePreview) {
    super(error.message);
    this.preview = preview;
    this.unmapped = error instanceof UnmappedError;
  }
}

/** Makes the chosen one of the records' quantities their health indicator. */
export function withIndicator(units: UnitRecord[], { valueColumn }: ReadOptions, file: string): UnitRecord[] {
  return valueColumn ? units.map((unit) => reindicated(unit, valueColumn, file)) : units;
}

function reindicated(record: UnitRecord, choice: string, file: string): UnitRecord {
  const columns = { [record.indicator.key]: record.value, ...record.channels } as Record<
    string,
    Float64Array
  >;
  const keys = Object.keys(columns);
  const key = keys.find((other) =>
    [other, other.replace(/_[a-z]+$/, '')].map(simplify).includes(simplify(choice)),
  );
  if (!key)
    throw new InputError(`${record.name} has no ${quoted(choice)}. It has ${keys.join(', ')}.`, { file });
  if (key === record.indicator.key) return record;
  const { [key]: value, ...channels } = columns;
  const flags = record.flags.map((flag) => flag & ~(FLAG.missing | FLAG.zero));
  return toRecord({
    name: record.name,
    timeUnit: record.timeUnit,
    indicator: describeChannel(key),
    time: record.time,
    value,
    flags,
    channels,
  });
}

function topOf(table: Table, { headerLine }: ReadOptions): TablePreview {
  const exists = headerLine === 0 || table.head.some(({ line }) => line === headerLine);
  return previewOf(table, locateHeader(table, exists ? { headerLine } : {}), {});
}

export async function readTable(
  table: Table,
  chosen: ReadOptions,
  mappings: Mappings = {},
): Promise<Reading> {
  if (table.head.length === 0) throw new InputError('the file is empty.', placeIn(table));
  const preview = topOf(table, {});
  const mapped = Object.hasOwn(mappings, preview.signature) ? mappings[preview.signature] : undefined;
  const options = { ...mapped, ...chosen };
  try {
    for (const format of FORMATS) {
      const content = await format.read(table, options);
      if (!content) continue;

      // A table's reader has picked the indicator's column already; other formats yield a fixed set of quantities.
      const units = format === plainTable ? content.units : withIndicator(content.units, options, table.file);
      return {
        ...content,
        units,
        format: format.id,
        preview: { ...preview, ...content.preview, signature: preview.signature, chosen: mapped },
      };
    }
    throw new InputError('its format is not known.', placeIn(table));
  } catch (error) {
    throw error instanceof InputError
      ? new TableError(error, { ...topOf(table, options), signature: preview.signature, chosen: mapped })
      : error;
  }
}

/** A sheet holds a million rows, so a long record runs on into the next: same headings, row numbers going on. */
function continues(earlier: Table, later: Table): boolean {
  const isHeaded = later.head[0].cells.join() === earlier.head[0].cells.join();
  return isHeaded && Number(later.head[1]?.cells[0]) > Number(earlier.head[earlier.head.length - 1].cells[0]);
}

function joinedSheets(sheets: Table[]): Table[] {
  const runs: Table[][] = [];
  sheets.forEach((sheet, i) =>
    i > 0 && continues(sheets[i - 1], sheet) ? runs[runs.length - 1].push(sheet) : runs.push([sheet]),
  );
  return runs.map((run) => ({
    ...run[0],
    async scan(afterLine, visit) {
      for (const sheet of run) await sheet.scan(afterLine, visit);
    },
  }));
}

/** A cycler's records if the workbook has any, its other sheets being summaries; else each sheet that is a table. */
export async function readSheets(
  file: string,
  all: Table[],
  options: ReadOptions,
  mappings?: Mappings,
): Promise<Reading[]> {
  const sheets = all.filter(
    ({ sheet = '' }) => !options.sheet || sheet.toLowerCase() === options.sheet.toLowerCase(),
  );
  if (sheets.length === 0) {
    const names = all.map(({ sheet = '' }) => quoted(sheet)).join(', ');
    throw new InputError(
      all.length
        ? `there is no sheet ${quoted(options.sheet ?? '')}. It has ${names}.`
        : 'the workbook is empty.',
      { file },
    );
  }
  const records = sheets.filter((sheet) =>
    CYCLERS.some((format) => {
      const layout = format.layoutOf(sheet);
      return layout?.columns.current && !isSummary(sheet, layout);
    }),
  );
  const read: [Table, Reading][] = [];
  const passedOver: [Table, TableError][] = [];
  for (const sheet of records.length ? joinedSheets(records) : sheets) {
    try {
      read.push([sheet, await readTable(sheet, options, mappings)]);
    } catch (error) {
      if (!(error instanceof TableError && error.unmapped)) throw error;
      passedOver.push([sheet, error]);
    }
  }
  if (read.length === 0) throw passedOver.sort(([a], [b]) => b.head.length - a.head.length)[0][1];
  read[0][1].warnings.push(
    ...passedOver.map(
      ([{ sheet = '' }]) => `Sheet ${quoted(sheet)} has no table of measurements and was passed over.`,
    ),
  );
  // Several sheets that name no unit are a unit each.
  const base = nameFromFile(file);
  return read.map(([{ sheet }, reading]) => ({
    ...reading,
    units: reading.units.map((unit) =>
      read.length > 1 && unit.name === base ? { ...unit, name: `${base} ${sheet}` } : unit,
    ),
  }));
}
