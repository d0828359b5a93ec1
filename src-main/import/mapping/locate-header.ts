import type { ReadOptions, TablePreview } from '#shared/domain/reading.ts';
import { InputError } from '#shared/errors.ts';
import { isDate, readDate } from '../tables/dates.ts';
import { type Header, headerOf, parseHeading, simplify } from '../tables/header.ts';
import { isMissing, looksNumeric } from '../tables/numbers.ts';
import { type HeadRow, placeIn, type Table } from '../tables/table.ts';
import { parseUnit } from '../tables/units.ts';
import { isKnownHeading } from './vocabulary.ts';

export interface LocatedHeader extends Header {
  /** False where the columns are only numbered. */
  named: boolean;
}

const PREAMBLE_ROWS = 200;

function isDatum(cell: string): boolean {
  return looksNumeric(cell) || (/^\d/.test(cell) && isDate(readDate(cell)));
}

function numbered(table: Table, line: number): LocatedHeader {
  const width = Math.max(0, ...table.head.map((row) => (row.line > line ? row.cells.length : 0)));
  const columns = Array.from({ length: width }, (_, index) => parseHeading(`column ${index + 1}`, index));
  return { line, columns, named: false };
}

/** Takes in a row of units below the headings. */
function named(table: Table, row: HeadRow): LocatedHeader {
  const below = table.head[table.head.indexOf(row) + 1];
  const symbols = below?.cells.map((cell) => cell.replace(/^[([](.*)[)\]]$/, '$1')) ?? [];
  const hasUnits = symbols.some(parseUnit) && !symbols.some(isDatum);
  if (!hasUnits) return { ...headerOf(row), named: true };
  const cells = row.cells.map((cell, i) => (isMissing(symbols[i] ?? '') ? cell : `${cell} (${symbols[i]})`));
  return { ...headerOf({ line: below.line, cells }), named: true };
}

/** The headings of a table of no known format, below any titles and notes. */
export function locateHeader(table: Table, { headerLine }: ReadOptions): LocatedHeader {
  const rows = table.head.slice(0, PREAMBLE_ROWS);
  if (headerLine) {
    const row = table.head.find(({ line }) => line === headerLine);
    if (!row) throw new InputError('there are no headings on this line.', placeIn(table, headerLine));
    return named(table, row);
  }
  const isData = ({ cells }: HeadRow): boolean => cells.some(isDatum);
  const widths = rows
    .filter(isData)
    .map(({ cells }) => cells.length)
    .sort((a, b) => a - b);
  const width = widths[widths.length >> 1] ?? 0;
  // A note such as "Rated capacity, 2" has a number too, but is narrower or is followed by more text.
  const start = rows.findIndex((row, i) => row.cells.length >= width && rows.slice(i, i + 3).every(isData));
  if (headerLine === 0) return numbered(table, start > 0 ? rows[start - 1].line : 0);

  const above = start < 0 ? rows : rows.slice(0, start + 1);
  const knownCount = (row: HeadRow): number =>
    row.cells.length < width && isData(row) ? 0 : headerOf(row).columns.filter(isKnownHeading).length;
  const counts = above.map((row, i) =>
    i === start && !isKnownHeading(headerOf(row).columns[0]) ? 0 : knownCount(row),
  );
  const most = Math.max(0, ...counts.slice(0, start < 0 ? undefined : start));
  if (most >= 2) return named(table, above[counts.lastIndexOf(most, start < 0 ? undefined : start - 1)]);
  // Cells numbered 1, 2, 3 make the headings of a wide table look like data.
  if (
    start >= 0 &&
    counts[start] > 0 &&
    above[start].cells[0] !== rows[start + 1]?.cells[0] &&
    rows[start + 1]?.cells.slice(0, 1).every(isDatum)
  ) {
    return named(table, above[start]);
  }
  const candidates = above.filter((row) => !isData(row) && 2 * row.cells.length > width);
  const last = candidates.at(-1);
  if (!last) return numbered(table, start > 0 ? rows[start - 1].line : 0);
  const isUnitRow = candidates.length > 1 && last.cells.slice(1).every((cell) => parseUnit(cell));
  return named(table, isUnitRow ? candidates[candidates.length - 2] : last);
}

export function previewOf(table: Table, { line, columns }: Header, mapping: ReadOptions): TablePreview {
  const rows = table.head.filter((row) => row.line > line).slice(0, 8);
  return {
    signature: columns.map(({ heading }) => simplify(heading)).join(','),
    columns: columns.map(({ heading }) => heading),
    rows: rows.map(({ cells }) => cells.slice(0, columns.length).map((cell) => cell.slice(0, 80))),
    mapping,
  };
}
