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

/** Sorts B2 before B10 by plain comparison, which for thousands of rows is several times quicker than a collator. */
function naturalKey(value: number | string | null): number | string | null {
  return typeof value === 'string'
    ? value
        .normalize('NFD')
        .toLowerCase()
        .replace(/\d+/g, (digits) => digits.padStart(12, '0'))
    : value;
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
