import type { Criterion } from './criterion.ts';
import type { FaultKind } from './forecast.ts';
import { finiteOrNull } from './life.ts';
import type { Indicator, Measurements, TimeUnit } from './record.ts';
import type { RunBrief } from './run.ts';

/** What a list needs to know of a unit's measurements, worked out whenever they or the threshold change. */
export interface DataSummary {
  count: number;
  flagged: number;
  firstTime: number | null;
  lastTime: number | null;
  /** The latest valid measurement. */
  level: number | null;
  /** State of health, 1 when new: a share of the rated or initial level, or of the initial margin to the threshold. */
  health: number | null;
  healthBasis: 'rated' | 'initial' | 'margin';
  /** The observed end of life; null while the unit runs. */
  life: number | null;
  temperature: number | null;
  /** Levels at even times, scaled to 0 ... 99. */
  sparkline: number[];
}

export interface Unit {
  id: number;
  name: string;
  indicator: Indicator;
  timeUnit: TimeUnit;
  rated: number | null;
  criterion: Criterion;
  simulated: boolean;
  faultKind: FaultKind | null;
  notes: string;
  /** When it was taken out of service, as an ISO date. */
  retiredAt: string | null;
  fingerprint: string;
  summary: DataSummary;
}

export interface FleetUnit extends Unit {
  /** The latest forecast made from the whole record as it then stood. */
  run: RunBrief | null;
  banked: boolean;
}

export type UnitStatus = 'running' | 'failed' | 'retired';

export function unitStatus({ summary, retiredAt }: Unit): UnitStatus {
  if (summary.life !== null) return 'failed';
  return retiredAt === null ? 'running' : 'retired';
}

/** A unit's measurements as JSON. From `units.trace` they have every flag that screening adds. */
export interface UnitTrace {
  time: number[];
  value: (number | null)[];
  flags: number[];
  channels: Record<string, (number | null)[]>;
}

/** Gaps become null. */
export function toTrace({ time, value, flags, channels }: Measurements): UnitTrace {
  const withGaps = (column: ArrayLike<number> = []): (number | null)[] => Array.from(column, finiteOrNull);
  return {
    time: Array.from(time),
    value: withGaps(value),
    flags: Array.from(flags),
    channels: Object.fromEntries(Object.entries(channels).map(([key, column]) => [key, withGaps(column)])),
  };
}

export interface Curve {
  name: string;
  time: number[];
  value: number[];
}
