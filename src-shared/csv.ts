export type CsvCell = string | number | null | undefined;

/** A spreadsheet runs text that starts so as a formula; a leading apostrophe keeps it text. */
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

function toField(cell: CsvCell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with the byte-order mark that Excel needs to take it for UTF-8. */
export function toCsv(rows: readonly (readonly CsvCell[])[]): string {
  return `\uFEFF${rows.map((row) => `${row.map(toField).join(',')}\r\n`).join('')}`;
}
