import type { Direction } from '#shared/domain/criterion.ts';
import { type DiagnosisSettings, type Evidence, EVIDENCE_COLUMNS } from '#shared/domain/diagnosis.ts';
import { finiteOrNull } from '#shared/domain/life.ts';
import type { UnitRecord } from '#shared/domain/record.ts';
import { Random } from '../math/random.ts';
import { watchUnit } from './diagnose.ts';
import { efficiencyReadings, FIRST_TRAINING, movingEstimates, offlineEstimator } from './efficiency.ts';
import { judgeRow } from './readings.ts';

/** What the detectors saw of a unit. It is not stored, as it comes out the same each time. */
export function gatherEvidence(
  record: UnitRecord,
  direction: Direction,
  settings: DiagnosisSettings,
): Evidence {
  const { columns, fixedThreshold, baselines } = watchUnit(record, direction, settings);
  const filled = Object.fromEntries(
    EVIDENCE_COLUMNS.map((key) => [key, Array.from(columns[key], finiteOrNull)]),
  );
  return {
    ...(filled as Pick<Evidence, (typeof EVIDENCE_COLUMNS)[number]>),
    time: Array.from(record.time),
    value: Array.from(record.value, (value, row) => (judgeRow(record, row) === 'absent' ? null : value)),
    fixedThreshold,
    baselines,
    efficiency: efficiencyEvidence(record),
  };
}

function efficiencyEvidence(record: UnitRecord): Evidence['efficiency'] {
  const readings = efficiencyReadings(record);
  if (readings.length === 0) return null;
  const random = new Random('efficiency');
  const offline =
    readings.length > FIRST_TRAINING && offlineEstimator(readings.slice(0, FIRST_TRAINING), random);
  return {
    time: readings.map(({ time }) => time),
    energyEfficiency: readings.map(({ efficiency }) => efficiency),
    workingTemperature: readings.map(({ warming }) => warming),
    movingEstimate: movingEstimates(readings, random).map(finiteOrNull),
    offlineEstimate: readings.map((reading, i) => (offline && i >= FIRST_TRAINING ? offline(reading) : null)),
  };
}
