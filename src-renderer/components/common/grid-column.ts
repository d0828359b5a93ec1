export interface GridColumn<Row> {
  /** Also the name of the slot that draws the cell; without a slot, `text` is shown. */
  key: string;
  title: string;
  /** Pixels; columns without one share the rest. */
  width?: number;
  numeric?: boolean;
  text?: (row: Row) => string;
  /** Makes the column sortable. Nulls come last either way. */
  sortBy?: (row: Row) => number | string | null;
}

export interface GridSort {
  key: string;
  descending: boolean;
}

const MOST_KEYS_KEPT = 100_000;
const keys = new Map<string, string>();

/** Sorts B2 before B10 by plain comparison, which for thousands of rows is several times quicker than a collator. */
function naturalKey(value: number | string | null): number | string | null {
  if (typeof value !== 'string') return value;
  if (keys.size > MOST_KEYS_KEPT) keys.clear();
  const key =
    keys.get(value) ??
    value
      .normalize('NFD')
      .toLowerCase()
      .replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  keys.set(value, key);
  return key;
}

export function sortRows<Row>(
  rows: readonly Row[],
  sortBy: GridColumn<Row>['sortBy'],
  descending: boolean,
): readonly Row[] {
  if (!sortBy) return rows;
  const sign = descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: naturalKey(sortBy(row)) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === b) return 0;
      if (a === null || b === null) return a === null ? 1 : -1;
      return a < b ? -sign : sign;
    })
    .map(({ row }) => row);
}
