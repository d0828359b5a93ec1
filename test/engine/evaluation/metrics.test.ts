import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coursesOf } from '#main/engine/evaluation/courses.ts';
import { measure, scoreMethod } from '#main/engine/evaluation/evaluate.ts';
import { accuracyPrecision, precisionIndex, steadinessIndices } from '#main/engine/evaluation/orchard.ts';
import {
  calibrationCurve,
  covers,
  crps,
  pinballLoss,
  relativeWidth,
} from '#main/engine/evaluation/probabilistic.ts';
import { convergence, prognosticHorizon, trialAt } from '#main/engine/evaluation/saxena.ts';
import { errorOf, isWithin } from '#main/engine/evaluation/trial.ts';
import { CALIBRATION_LEVELS, DEFAULT_CRITERIA } from '#shared/domain/backtest.ts';
import { LIFE_LEVELS } from '#shared/domain/life.ts';

/** Remaining life uniform on median ± reach. */
const uniform = (median, reach) => LIFE_LEVELS.map((level) => median + reach * (2 * level - 1));

/** A forecast at `time` of a unit that fails at 100. */
const trial = (time, median, reach = 0) => ({
  time,
  truth: 100 - time,
  span: 100,
  quantiles: uniform(median, reach),
  refused: false,
});
const refusal = (time) => ({ ...trial(time, 0), quantiles: LIFE_LEVELS.map(() => Infinity), refused: true });

//   time        20    40    60    80
//   truth r*    80    60    40    20
//   median     110    52    46    18
//   error Δ    +30    −8    +6    −2
//   uniform ±   20    20    10     4
const WORKED = [trial(20, 110, 20), trial(40, 52, 20), trial(60, 46, 10), trial(80, 18, 4)];
const worked = (criteria = {}) => measure([WORKED], { ...DEFAULT_CRITERIA, ...criteria });

describe('the worked example', () => {
  test.each([
    ['bias', (30 - 8 + 6 - 2) / 4],
    ['ssd', Math.sqrt((23.5 ** 2 + 14.5 ** 2 + 0.5 ** 2 + 8.5 ** 2) / 3)],
    ['mse', (900 + 64 + 36 + 4) / 4],
    ['mae', 46 / 4],
    ['mdae', 7],
    ['mape', (30 / 80 + 8 / 60 + 6 / 40 + 2 / 20) / 4],
    ['mdape', (8 / 60 + 6 / 40) / 2],
    ['lifeError', 0.115],
    // The band is ±10, first met at time 40. There [32, 72] and [50, 70] share half the mass.
    ['horizon', 60],
    ['horizonByMass', 60],
    // t_λ = 20 + 0.5·80 = 60, where the cone is [32, 48] and holds 12/20 of [36, 56].
    ['alphaLambda', 1],
    ['alphaLambdaByMass', 1],
    ['ra', 1 - 6 / 40],
    ['cra', (0.2 * (50 / 80) + 0.4 * (52 / 60) + 0.6 * (34 / 40) + 0.8 * (18 / 20)) / 2],
    // Four bars 20 wide, centred on 30, 50, 70 and 90.
    ['convergence', Math.hypot((900 + 400 + 420 + 180) / 46 - 20, 1004 / 2 / 46)],
    // The 90 % intervals are [92, 128], [34, 70], [37, 55] and [14.4, 21.6].
    ['coverage', 3 / 4],
    ['width', (36 + 36 + 18 + 7.2) / 400],
    ['pinball', (11.4 + 15 + 2.4 + (1.3 + 4 + 0.5) + (0.15 + 3 + 0.75) + (0.28 + 1 + 0.08)) / 1200],
    // The 95 % intervals are 38, 38, 19 and 7.6 wide.
    ['opi', (Math.exp(-38 / 110) + Math.exp(-38 / 52) + Math.exp(-19 / 46) + Math.exp(-7.6 / 18)) / 4],
    ['accuracyPrecision', (Math.exp(-8 / 38) + Math.exp(6 / 19)) / 2],
    // E[EOL] is 130, 92, 106, 98.
    ['osi', (38 / Math.SQRT2 + Math.sqrt(1108 / 3) + Math.sqrt(148 / 3)) / 3],
  ])('gives %s as by hand', (key, expected) => {
    expect(worked()[key]).toBeCloseTo(expected, 9);
  });

  test('gives the CRPS of a uniform distribution to within the spacing of the quantiles', () => {
    // Uniform on ±h: |Δ| − h/3 outside it, and h/6 + Δ²/2h inside.
    const exact = (30 - 20 / 3 + (20 / 6 + 64 / 40) + (10 / 6 + 36 / 20) + (4 / 6 + 4 / 8)) / 4;
    expect(worked().crps / exact).toBeCloseTo(1, 2);
  });

  test('follows α, β and λ', () => {
    expect(worked({ alpha: 0.15 }).alphaLambda).toBe(1);
    expect(worked({ alpha: 0.14 }).alphaLambda).toBe(0);
    expect(worked({ beta: 0.6 })).toMatchObject({ alphaLambdaByMass: 1, horizonByMass: 40 });
    expect(worked({ beta: 0.71 })).toMatchObject({ alphaLambdaByMass: 0, horizonByMass: 20 });
    expect(worked({ lambda: 0 })).toMatchObject({ alphaLambda: 0, ra: 0.625 });
    expect(worked({ lambda: 1 }).ra).toBeCloseTo(0.9);
    expect([0.3, 0.07, 0.02, 0.01].map((alpha) => prognosticHorizon(WORKED, alpha))).toEqual([80, 40, 20, 0]);
  });

  test('reads λ at the nearest forecast, and at the earlier of two', () => {
    expect([0.37, 0.375, 0.38].map((lambda) => trialAt(WORKED, lambda).time)).toEqual([40, 40, 60]);
  });

  test('inside the horizon drops the forecasts before it, and counts λ from there', () => {
    const inside = worked({ insideHorizon: true, lambda: 0.6 });
    expect(inside.bias).toBeCloseTo(-4 / 3);
    expect(inside.mse).toBeCloseTo(104 / 3);
    expect(inside.ra).toBeCloseTo(0.9);
    expect(inside.horizon).toBe(60);
  });

  test('counts a life that never reaches its horizon as a miss', () => {
    const lost = [trial(20, 10), trial(60, 90)];
    const both = measure([WORKED, lost], { ...DEFAULT_CRITERIA, insideHorizon: true });
    expect(both).toMatchObject({ horizon: 30, alphaLambda: 0.5 });
  });
});

test('convergence weighs each error by how long it stands', () => {
  // Bars of 10 × 6 and 30 × 2 have equal areas, with centres (65, 3) and (85, 1).
  expect(convergence([trial(60, 46), trial(70, 28)])).toBeCloseTo(Math.hypot(15, 2));
  expect(convergence([trial(60, 40), trial(70, 30)])).toBe(0);
});

test('a forecast without spread has its absolute error as CRPS, and all its mass on the edge of a band', () => {
  expect(crps(trial(50, 57))).toBeCloseTo(7);
  expect([43, 57, 58].map((median) => isWithin(trial(50, median), 7, 1))).toEqual([true, true, false]);
});

test('calibration is the diagonal when the truths are spread as forecast', () => {
  const trials = Array.from({ length: 100 }, (_, i) => trial(i + 0.5, 50, 50));
  expect(calibrationCurve(trials)).toEqual(CALIBRATION_LEVELS);
});

describe('a refusal', () => {
  test('is a miss of a whole life, with no precision', () => {
    const none = refusal(60);
    expect(errorOf(none)).toBe(100);
    expect([covers(none), isWithin(none, 1000), isWithin(none, 1000, 0.01)]).toEqual([false, false, false]);
    expect([precisionIndex(none), accuracyPrecision(none)]).toEqual([0, Infinity]);
    expect(steadinessIndices([trial(40, 60), none])[1]).toBeCloseTo(100 / Math.SQRT2);
  });

  test('never scores better than a forecast', () => {
    const some = fc.integer({ min: 0, max: 2000 });
    const property = fc.property(fc.integer({ min: 0, max: 99 }), some, some, (time, low, reach) => {
      for (const loss of [(one) => Math.abs(errorOf(one)), pinballLoss, crps, relativeWidth])
        expect(loss(trial(time, low + reach, reach))).toBeLessThanOrEqual(loss(refusal(time)) + 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('stored forecasts of two units and two seeds', () => {
  const plan = {
    start: 0.5,
    points: 2,
    seeds: [1, 2],
    subjects: [
      { name: 'a', firstTime: 0, life: 100, times: [50, 75] },
      { name: 'b', firstTime: 0, life: 200, times: [100, 150] },
    ],
  };
  // Errors with seed 1: a +10, 0 and b −20, 0. With seed 2: a +10, 0 and b off the scale, then refused.
  const medians = [60, 25, 60, 25, 80, 50, 900, NaN];
  const remaining = Float32Array.from(medians.flatMap((median) => uniform(median, 0)));
  const outcomes = { method: 'm', remaining, refusals: [{ reason: 'No.', count: 1 }] };

  test('are scored seed by seed, with nothing dropped', () => {
    const score = scoreMethod(plan, outcomes, DEFAULT_CRITERIA);
    expect(score).toMatchObject({ asked: 8, scored: 8, refused: 1, offScale: 1, reachedHorizon: 0.75 });
    expect(score.metrics.mae).toBeCloseTo((7.5 + 102.5) / 2);
    expect(score.seedSpread.mae).toBeCloseTo(95 / Math.SQRT2);
    expect(score.unitErrors).toEqual([0.05, 0.525]);
  });

  test('are drawn along one life, or along all as shares of life', () => {
    expect(coursesOf(plan, [outcomes], 1)).toMatchObject({
      unit: 'b',
      methods: [{ time: [100, 150], p50: [80, 50], error: [20, 0], centroid: { time: 125, error: 10 } }],
    });
    const [pooled] = coursesOf(plan, [outcomes], null).methods;
    expect(pooled).toMatchObject({ time: [50, 75], p50: [60, 25], error: [32.5, 25] });
  });
});
