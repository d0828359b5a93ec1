import type { Criterion, CriterionChoice } from '#shared/domain/criterion.ts';
import { finiteOrNull } from '#shared/domain/life.ts';
import type { UnitRecord } from '#shared/domain/record.ts';
import type { Curve, DataSummary, UnitTrace } from '#shared/domain/unit.ts';
import { resolveCriterion } from '../../engine/series/end-of-life.ts';
import { validHistory } from '../../engine/series/history.ts';
import { screen } from '../../engine/series/screen.ts';
import { curvesOf, measurementsFingerprint, summarise } from '../../engine/series/summary.ts';
import { simulateFleet } from '../../engine/simulation/fleet.ts';

export interface Digest {
  criterion: Criterion;
  fingerprint: string;
  summary: DataSummary;
}

export function digest(units: { record: UnitRecord; criterion: CriterionChoice }[]): Digest[] {
  return units.map(({ record, criterion: choice }) => {
    const history = validHistory(record);
    const criterion = resolveCriterion(choice, record.indicator, history);
    return {
      criterion,
      fingerprint: measurementsFingerprint(record),
      summary: summarise(record, history, criterion),
    };
  });
}

export function trace(record: UnitRecord): UnitTrace {
  const withGaps = (column: Float64Array = new Float64Array()): (number | null)[] =>
    Array.from(column, finiteOrNull);
  return {
    time: Array.from(record.time),
    value: withGaps(record.value),
    flags: Array.from(screen(record)),
    channels: Object.fromEntries(
      Object.entries(record.channels).map(([key, column]) => [key, withGaps(column)]),
    ),
  };
}

export function curves(records: UnitRecord[]): Curve[] {
  return curvesOf(records);
}

export function simulate({
  seed,
  failed,
  running,
}: {
  seed: number;
  failed: number;
  running: number;
}): UnitRecord[] {
  return simulateFleet(seed, failed, running);
}
