import type { DateOrder } from '#shared/domain/reading.ts';
import { InputError } from '#shared/errors.ts';
import { type DateReadings, isDate, provenOrder, readDate } from '../tables/dates.ts';
import type { Column } from '../tables/header.ts';
import { isMissing } from '../tables/numbers.ts';
import { placeIn, quoted, type Row, type Table } from '../tables/table.ts';

/** `either`: both orders fit, and differ. An order: only the other one fits. `text`: no date at all. */
type Doubt = 'either' | DateOrder | 'text';

function doubtOf(date: DateReadings): Doubt | undefined {
  if (!isDate(date)) return 'text';
  if (Number.isNaN(date['day-first'])) return 'day-first';
  if (Number.isNaN(date['month-first'])) return 'month-first';
  return date['day-first'] === date['month-first'] ? undefined : 'either';
}

/** A table's dates, whose order of day and month is known only once all have been seen. */
export class DateColumn {
  private readonly table: Table;
  private readonly column: Column;
  /** Dates that are the time axis must all be read. Others are left out, with a warning. */
  private readonly isTimeAxis: boolean;
  private readonly dates: DateReadings[] = [];
  private readonly firstDoubts: Partial<Record<Doubt, { text: string; line: number }>> = {};

  constructor(table: Table, column: Column, isTimeAxis: boolean) {
    this.table = table;
    this.column = column;
    this.isTimeAxis = isTimeAxis;
  }

  read(row: Row): DateReadings {
    const text = row.text(this.column.index);
    const date = readDate(text);
    const doubt = doubtOf(date);
    if (doubt && !isMissing(text)) this.firstDoubts[doubt] ??= { text, line: row.line };
    this.dates.push(date);
    return date;
  }

  /** Undefined where nothing tells the order. */
  settleOrder(stated: DateOrder | undefined, warnings: string[]): DateOrder | undefined {
    const order = stated ?? provenOrder(this.dates);
    if (order) {
      const reason = stated ? 'as was stated (--date-order)' : 'as others in the column are';
      this.report(order, `is not a ${order} date, ${reason}.`, 'Such dates were left out.', warnings);
    } else if (this.firstDoubts['day-first']) {
      const cause = 'is month-first, and others in the column are day-first.';
      this.report('day-first', cause, 'The dates were left out.', warnings);
    } else {
      const cause = 'could be day-first or month-first. State which (--date-order).';
      this.report('either', cause, 'The dates were left out.', warnings);
    }
    if (!this.isTimeAxis) this.report('text', 'is not a date.', 'Such dates were left out.', warnings);
    return order;
  }

  private report(doubt: Doubt, cause: string, outcome: string, warnings: string[]): void {
    const first = this.firstDoubts[doubt];
    if (!first) return;
    const sentence = `${quoted(first.text)} in column ${quoted(this.column.heading)} ${cause}`;
    if (this.isTimeAxis) throw new InputError(sentence, placeIn(this.table, first.line));
    warnings.push(`Line ${first.line}: ${sentence} ${outcome}`);
  }
}
