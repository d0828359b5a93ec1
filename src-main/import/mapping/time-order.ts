import { pickRows, type UnitRecord } from '#shared/domain/record.ts';

const SHORTEST_RUN = 3;

/**
 * The rows at which the count begins again, as it does when a test is restarted. Rows that are merely out of order,
 * or an export pasted twice, are not restarts: no cycle comes twice, or the first fall back is not to the start, or
 * it repeats its values.
 */
export function restarts({
  time,
  value,
  timeUnit,
}: Pick<UnitRecord, 'time' | 'value' | 'timeUnit'>): number[] {
  if (timeUnit === 'cycles' && new Set(time).size === time.length) return [];
  const starts = [0];
  for (let i = 1; i < time.length; i++) {
    if (time[i] >= time[i - 1]) continue;
    const previous = starts[starts.length - 1];
    const isRepeat = [0, 1].every(
      (k) => time[i + k] === time[previous + k] && Object.is(value[i + k], value[previous + k]),
    );
    if (time[i] > Math.max(1, time[0]) || i - previous < SHORTEST_RUN || isRepeat) return [];
    starts.push(i);
  }
  const isOnlyMoved = starts.length === 2 && time[time.length - 1] < time[0];
  return isOnlyMoved ? [] : starts.slice(1);
}

function isSorted({ time }: UnitRecord): boolean {
  return time.every((now, i) => i === 0 || now >= time[i - 1]);
}

/** Rows of one time stay in the file's order. */
export function sortedByTime(record: UnitRecord): UnitRecord {
  if (isSorted(record)) return record;
  const { time } = record;
  const order = Array.from(time.keys()).sort((a, b) => time[a] - time[b]);
  return pickRows(record, order);
}

/** Sorted by time, except that a count that restarts is carried on. */
export function inTimeOrder(record: UnitRecord, warnings: string[]): UnitRecord {
  const { time } = record;
  const starts = isSorted(record) ? [] : restarts(record);
  if (starts.length === 0) return sortedByTime(record);
  const carried = time.slice();
  let offset = 0;
  let next = 0;
  for (let i = 1; i < time.length; i++) {
    if (i === starts[next]) {
      offset = carried[i - 1] + (record.timeUnit === 'cycles' && time[i] === 0 ? 1 : 0);
      next++;
    }
    carried[i] += offset;
  }
  warnings.push(
    `${record.name}: the count of ${record.timeUnit} starts again after ${time[starts[0] - 1]}, and was carried on ` +
      'from there. If these rows are another unit, give them another name.',
  );
  return { ...record, time: carried };
}
