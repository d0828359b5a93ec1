import { FLAG, isValid } from '#shared/domain/flags.ts';
import { pickValues, type UnitRecord } from '#shared/domain/record.ts';
import { findSpikes } from './spikes.ts';

/** The record's own flags, with those that its values show: gaps, zeros, repeated times and spikes. */
export function screen({ time, value, flags: given, indicator }: UnitRecord): Uint16Array {
  const flags = given.slice();
  // Capacities and resistances, the indicators whose direction is known, cannot be zero.
  const mustBePositive = indicator.direction !== null;
  const rows: number[] = [];
  for (let i = 0; i < time.length; i++) {
    if (!Number.isFinite(value[i])) flags[i] |= FLAG.missing;
    else if (mustBePositive && value[i] <= 0) flags[i] |= FLAG.zero;
    if (isValid(flags[i])) rows.push(i);
  }
  for (const index of findSpikes(pickValues(value, rows))) flags[rows[index]] |= FLAG.spike;
  let previousTime = -Infinity;
  for (const row of rows) {
    if (!isValid(flags[row])) continue;
    if (time[row] === previousTime) flags[row] |= FLAG.duplicate;
    previousTime = time[row];
  }
  return flags;
}
