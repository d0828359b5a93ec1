import type { UnitRecord } from '#shared/domain/record.ts';
import { evenlySpaced } from '../math/interpolation.ts';
import type { Random } from '../math/random.ts';
import { robustDeviation, standardDeviation } from '../math/statistics.ts';
import { fitLsSvm, type Hyperparameters, type Samples } from './ls-svm.ts';
import { MovingWindow } from './moving-window.ts';
import { judgeRow, type Reading, readingAt } from './readings.ts';
import { FULL_TUNING, tuneLsSvm, type TuningPlan } from './swarm.ts';

/** The dissertation's initial operation. */
export const FIRST_TRAINING = 20;
const WINDOW = 20;
const RETUNING: TuningPlan = { ...FULL_TUNING, particles: 10, iterations: 15 };
/** A fit costs the cube of its samples, and the swarm makes a thousand fits. */
const MOST_OFFLINE_SAMPLES = 60;

/** The rows that have an indicator, an energy efficiency and a working temperature. `health` is the indicator. */
export function efficiencyReadings(record: UnitRecord): Reading[] {
  return Array.from(record.time.keys())
    .filter((row) => judgeRow(record, row) === 'sound')
    .map((row) => readingAt(record, row, 1))
    .filter(({ efficiency, warming }) => Number.isFinite(efficiency + warming));
}

interface Trained extends Samples {
  inputOf: (reading: Reading) => number[];
  tuning: Hyperparameters;
}

function train(readings: readonly Reading[], plan: TuningPlan, random: Random): Trained {
  const spread = (values: number[]): number => robustDeviation(values) || standardDeviation(values) || 1;
  const efficiencySpread = spread(readings.map(({ efficiency }) => efficiency));
  const warmingSpread = spread(readings.map(({ warming }) => warming));
  const inputOf = ({ efficiency, warming }: Reading): number[] => [
    efficiency / efficiencySpread,
    warming / warmingSpread,
  ];
  const samples = { inputs: readings.map(inputOf), targets: readings.map(({ health }) => health) };
  return { ...samples, inputOf, tuning: tuneLsSvm(samples, plan, random) };
}

/** The indicator from EE and WT by an LS-SVM that is tuned and trained once, on evenly spaced `readings`. */
export function offlineEstimator(readings: readonly Reading[], random: Random): (reading: Reading) => number {
  const positions = evenlySpaced(0, readings.length - 1, Math.min(readings.length, MOST_OFFLINE_SAMPLES));
  const trained = train(
    Array.from(positions, (at) => readings[Math.round(at)]),
    FULL_TUNING,
    random,
  );
  const model = fitLsSvm(trained, trained.tuning);
  return (reading) => model.predict(trained.inputOf(reading));
}

/** The same by a moving window, retuned whenever the history has doubled. Each estimate is made before its reading is learned. */
export function movingEstimates(readings: readonly Reading[], random: Random): number[] {
  const estimates = readings.map(() => NaN);
  for (let start = FIRST_TRAINING; start < readings.length; start *= 2) {
    const { inputs, targets, inputOf, tuning } = train(
      readings.slice(start - WINDOW, start),
      RETUNING,
      random,
    );
    const window = new MovingWindow(WINDOW, tuning);
    inputs.forEach((input, i) => window.learn(input, targets[i]));
    for (let i = start; i < Math.min(2 * start, readings.length); i++) {
      const input = inputOf(readings[i]);
      estimates[i] = window.predict(input);
      window.learn(input, readings[i].health);
    }
  }
  return estimates;
}
