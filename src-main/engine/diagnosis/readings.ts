import { FLAG, isValid } from '#shared/domain/flags.ts';
import type { UnitRecord } from '#shared/domain/record.ts';

/** A measurement as the detectors see it. NaN marks a condition that was not measured. */
export interface Reading {
  row: number;
  time: number;
  /** The indicator, signed so that wear lowers it. */
  health: number;
  efficiency: number;
  warming: number;
  ambient: number;
}

const NOT_A_READING = FLAG.missing | FLAG.duplicate | FLAG.excluded | FLAG.checkup;

/**
 * What a row is, judged by itself. `screen` is of no use here: it looks at later measurements.
 * A `faulty` row is an outlier on its face: a zero, or one that its source flagged.
 */
export function judgeRow(
  { value, flags, indicator }: UnitRecord,
  row: number,
): 'sound' | 'faulty' | 'absent' {
  if (!Number.isFinite(value[row])) return 'absent';
  const all = flags[row] | (indicator.direction !== null && value[row] <= 0 ? FLAG.zero : 0);
  if (isValid(all)) return 'sound';
  return all & NOT_A_READING ? 'absent' : 'faulty';
}

export function readingAt({ time, value, flags, channels }: UnitRecord, row: number, sign: number): Reading {
  const efficiency = channels.energy_efficiency?.[row] ?? NaN;
  const isMeaningful = efficiency > 0 && efficiency <= 1 && (flags[row] & FLAG.efficiency) === 0;
  return {
    row,
    time: time[row],
    health: sign * value[row],
    efficiency: isMeaningful ? efficiency : NaN,
    warming: channels.working_temperature_c?.[row] ?? NaN,
    ambient: channels.temperature_c?.[row] ?? NaN,
  };
}
