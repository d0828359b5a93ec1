import { z } from 'zod';
import { healthySign, margin } from '#shared/domain/criterion.ts';
import type { Band, Exhibit } from '#shared/domain/forecast.ts';
import { findRegained, type Regained } from '../../diagnosis/regained.ts';
import { withRegeneration } from '../../diagnosis/regenerating-cloud.ts';
import { crossingTimes, propagateBand } from '../../filter/propagation.ts';
import { trackWear } from '../../filter/tracking.ts';
import { clamp, mean, median } from '../../math/statistics.ts';
import { precedentsAt, pulledTowardBank } from '../../models/bank-pull.ts';
import { wholeWear } from '../../models/shape.ts';
import { SHAPES } from '../../models/shapes.ts';
import { estimateTrendNoise } from '../../models/trend-noise.ts';
import { fitWear } from '../../models/wear-fit.ts';
import { WearModel } from '../../models/wear.ts';
import { lastTime, type Series, timeSpan } from '../../series/history.ts';
import { binned } from '../../series/smoothing.ts';
import { bandEnd, lifeFromSamples } from '../life-distribution.ts';
import { CannotForecast, defineMethod, type Method } from '../method.ts';
import { particlesSetting } from '../settings.ts';

const LEAST_MEASUREMENTS = 3;
const MOST_FILTER_STEPS = 200;
const FORECAST_STEPS = 20;
/** As in `pf`: how far the pace moves, on a log scale, per age. */
const FUTURE_DRIFT = 0.7;

export const pfRegen: Method = defineMethod({
  id: 'pf-regen',
  label: 'Particle filter with regeneration',
  summary:
    'Keeps the capacity regained in rests apart from wear, and expects more rests. For cells that pause.',
  needsBank: false,
  settings: z.object({
    particles: particlesSetting,
    followBank: z.boolean().default(false).meta({
      title: 'Follow the bank',
      description: 'Let the future pace of wear tend to that of similar bank cells at the same age.',
    }),
  }),

  forecast({ history, now, horizon, criterion, bank, cache, random, explain }, { particles, followBank }) {
    const count = history.time.length;
    if (count < LEAST_MEASUREMENTS) {
      throw new CannotForecast(
        `A trend needs at least ${LEAST_MEASUREMENTS} valid measurements, and this unit has ${count}. Measure on, or use a method that learns from a bank.`,
      );
    }
    // x₁ and x₂ are filtered on y - x₃, so that a regeneration drags neither.
    const regained = findRegained(history, healthySign(criterion), random.fork('detector'));
    const beneath = { time: history.time, value: history.value.map((level, i) => level - regained.path[i]) };
    const series = binned(beneath, MOST_FILTER_STEPS);
    const given = { series, noise: estimateTrendNoise(series), criterion, bank, cache, particles };
    const shape = SHAPES.exponential(given);
    const speeds = precedentsAt(0, bank, cache).map(({ speed }) => speed);
    const fit = fitWear(given, shape, speeds.length ? median(speeds) : undefined);
    const model = new WearModel(shape, fit);
    const filter = trackWear(model, series, { particles, correctionLoop: false }, random);
    filter.advanceTo(now);

    const means = filter.states.map(mean);
    model.drift = FUTURE_DRIFT;
    const precedents = followBank ? precedentsAt(now - fit.start, bank, cache) : [];
    const wear = precedents.length
      ? pulledTowardBank(model, filter, precedents, wholeWear(given), random)
      : filter;
    const present = regained.path[count - 1] * regained.retention ** (now - lastTime(history));
    const cloud = withRegeneration(wear, regained, regained.gains.length / timeSpan(history), present);
    const step = clamp(margin(means[0], criterion) / fit.speed, fit.span / 10, fit.span) / FORECAST_STEPS;
    const life = lifeFromSamples(crossingTimes(cloud, { criterion, horizon, step }, random));

    const estimates = [
      ...shape.describe(means),
      { label: 'Regenerations so far', value: regained.gains.length },
      { label: 'Share of a gain kept per time unit', value: regained.retention },
      { label: 'Still regained', value: Math.abs(present) },
      { label: 'Measurement noise', value: fit.measurementSd },
    ];
    if (!explain) return { life, estimates };
    const band = propagateBand(cloud, bandEnd(life, now, horizon), random.fork('band'));
    return {
      life,
      estimates,
      band: confined(band, criterion.threshold, wholeWear(given)),
      exhibits: exhibitsOf(history, beneath, regained),
    };
  },
});

/** Past the threshold a model may run away, so the band stops a whole life's wear beyond it. */
function confined({ time, ...lines }: Band, threshold: number, wear: number): Band {
  const confine = (level: number): number => ((level - threshold) / wear < 1 ? level : threshold + wear);
  return { time, p05: lines.p05.map(confine), p50: lines.p50.map(confine), p95: lines.p95.map(confine) };
}

function exhibitsOf(history: Series, beneath: Series, { probability }: Regained): Exhibit[] {
  const x = Array.from(history.time);
  return [
    {
      kind: 'chart',
      title: 'Wear beneath the regenerations',
      caption: 'The filter follows the line. What rests have added wears off by itself.',
      yLabel: 'Indicator',
      lines: [
        { name: 'Measured', x, y: Array.from(history.value), points: true },
        { name: 'Without regenerations', x, y: Array.from(beneath.value) },
      ],
    },
    {
      kind: 'chart',
      title: 'Probability of regeneration',
      caption: "The weight of the detector's particles that are in the regenerating mode.",
      yLabel: 'Probability',
      lines: [{ name: 'Probability', x, y: Array.from(probability) }],
    },
  ];
}
