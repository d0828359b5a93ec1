import type { DateOrder } from '#shared/domain/reading.ts';
import { sum } from '../../engine/math/statistics.ts';
import { type DateReadings, isDate, provenOrder } from '../tables/dates.ts';

/**
 * How a cycler wrote its dates, which are in the order of its rows. `usual` is the vendor's habit, which counts only if
 * the dates themselves leave the order open. A guess adds a warning.
 */
export function settleDateOrder(
  readings: readonly DateReadings[],
  stated: DateOrder | undefined,
  usual: DateOrder | undefined,
  example: string,
  warnings: string[],
): DateOrder {
  const dates = readings.filter(isDate);
  const order = stated ?? provenOrder(dates) ?? steadierOrder(dates) ?? usual;
  if (!order)
    warnings.push(`The date "${example}" was read month-first. If it is day-first, say so (--date-order).`);
  return order ?? 'month-first';
}

/** Read the wrong way round, each midnight is a leap of a month. */
function steadierOrder(dates: DateReadings[]): DateOrder | undefined {
  const travel = (order: DateOrder): number =>
    sum(dates.slice(1).map((date, i) => Math.abs(date[order] - dates[i][order])));
  const lead = travel('month-first') - travel('day-first');
  return Math.abs(lead) > 86_400 ? (lead > 0 ? 'day-first' : 'month-first') : undefined;
}
