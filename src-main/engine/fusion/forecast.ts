import { z } from 'zod';
import { LIFE_LEVELS } from '#shared/domain/life.ts';
import { interpolate } from '../math/interpolation.ts';
import { clamp, mean, median, sorted } from '../math/statistics.ts';
import type { Trial } from '../predictors/committee.ts';
import { bandOfPaths, endingAt, type Path } from '../predictors/path.ts';
import type { ForecastContext, MethodResult } from '../prognosis/method.ts';
import { particlesSetting } from '../prognosis/settings.ts';
import type { Random } from '../math/random.ts';
import { calibrate, meanSlope } from './calibration.ts';
import { fusionExhibits } from './exhibits.ts';
import { fuse } from './fused-run.ts';
import { followTrend } from './trend.ts';

/** What fusion needs of a predictor. */
export interface Prediction {
  /** Names the predictor and its settings. */
  key: string;
  /** The unit's futures at `LIFE_LEVELS`. */
  paths: readonly Path[];
  /** Its forecasts for bank units that it has not learned from. Asked for once per bank. */
  trials: (random: Random) => readonly Trial[];
}

export const fusionSettings = {
  particles: particlesSetting,
  runs: z.int().min(10).max(LIFE_LEVELS.length).default(50).meta({
    title: 'Runs',
    description:
      'How many of the predictor’s possible paths the filter is run on, each with a tenth of the particles.',
  }),
};

const LEAST_RUN_PARTICLES = 50;
const LEAST_LEFT = 1e-6;

/** Liu's data-model fusion, run on each of an ensemble of predicted paths. */
export function forecastByFusion(
  { key, paths, trials }: Prediction,
  context: ForecastContext,
  { particles, runs: runCount }: { particles: number; runs: number },
): MethodResult {
  const { history, criterion, bank, cache, random, explain } = context;
  const central = paths[paths.length >> 1];
  const { start } = central;
  if (!(central.life > start && central.life < Infinity)) {
    // The smoothed level is at the threshold already, which leaves nothing to filter.
    const life = Float64Array.from(paths, (path) => path.life);
    return explain ? { life, band: bandOfPaths(paths, life, context) } : { life };
  }
  const calibration = cache.trained(bank, `fusion with ${key}`, (training) =>
    calibrate(trials(training), criterion, training),
  );
  const { growth, doubt, lag, errorRatio, trialCount } = calibration;
  const trend = followTrend(history, criterion, meanSlope(central), particles, random);

  const logLeft = (life: number): number => {
    const reference = central.life - start;
    return Math.log(clamp(life - start, LEAST_LEFT * reference, reference / LEAST_LEFT));
  };
  const levels = Array.from({ length: runCount }, (_, run) => (run + 0.5) / runCount);
  const chosen = levels
    .map((level) => paths[Math.floor(level * paths.length)])
    .map((path) => endingAt(path, start + Math.exp(logLeft(path.life))));
  const count = Math.max(LEAST_RUN_PARTICLES, Math.round(particles / 10));
  const runs = chosen
    .map((path) => fuse(trend, path, growth, doubt, count, random))
    .sort((a, b) => a.path.life - b.path.life || 0);

  // Runs that share one trend agree more than their errors warrant, so their spread is set by the trials.
  const predicted = chosen.map(({ life }) => logLeft(life));
  const fused = runs.map(({ path }) => logLeft(path.life));
  const centre = median(fused);
  const widening = (errorRatio * spreadOf(predicted)) / spreadOf(fused) || 1;
  const ends = sorted(
    LIFE_LEVELS.map((level, i) => {
      // Beyond the outermost runs, the tails are the predictor's.
      const tail =
        logLeft(paths[i].life) - clamp(logLeft(paths[i].life), predicted[0], predicted[runCount - 1]);
      return (
        start +
        Math.exp(centre + lag + Math.min(widening, 10) * (interpolate(levels, fused, level) - centre) + tail)
      );
    }),
  );
  const estimates = [
    { label: 'Trials of the predictor on cells new to it', value: trialCount },
    { label: 'Factor on the predictor’s error', value: doubt },
    { label: 'Fused error over the predictor’s own, in the trials', value: errorRatio },
  ];
  if (!explain) return { life: ends, estimates };
  const fusedPaths = LIFE_LEVELS.map((level, i) =>
    endingAt(runs[Math.floor(level * runCount)].path, ends[i]),
  );
  const band = bandOfPaths(fusedPaths, ends, context);
  return {
    life: ends,
    estimates,
    band,
    exhibits: fusionExhibits({ trend, runs, central, band, growth, criterion }),
  };
}

/** The mean distance from the median, the outer tenths aside. */
function spreadOf(values: readonly number[]): number {
  const centre = median(values);
  const outer = Math.floor(values.length / 20);
  return mean(
    sorted(values)
      .subarray(outer, values.length - outer)
      .map((value) => Math.abs(value - centre)),
  );
}
