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

/** B2 before B10. */
const collator = new Intl.Collator('en', { numeric: true });

export function sortRows<Row>(
  rows: readonly Row[],
  sortBy: GridColumn<Row>['sortBy'],
  descending: boolean,
): readonly Row[] {
  if (!sortBy) return rows;
  const sign = descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: sortBy(row) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === b) return 0;
      if (a === null || b === null) return a === null ? 1 : -1;
      return sign * (typeof a === 'string' ? collator.compare(a, String(b)) : a - Number(b));
    })
    .map(({ row }) => row);
}
