import { z } from 'zod';
import { ParticleFilter } from '../../filter/particle-filter.ts';
import { crossingTimes, propagateBand } from '../../filter/propagation.ts';
import { exponentialModel } from '../../models/exponential.ts';
import { fitExponential, relativeRate } from '../../models/exponential-fit.ts';
import { timeSpan } from '../../series/history.ts';
import { binned } from '../../series/smoothing.ts';
import { bandEnd, lifeFromSamples } from '../life-distribution.ts';
import { CannotForecast, defineMethod, type Method } from '../method.ts';
import { particlesSetting } from '../settings.ts';

const MOST_FILTER_STEPS = 200;
const FORECAST_STEPS_PER_AGE = 50;

export const pf: Method = defineMethod({
  id: 'pf',
  label: 'Particle filter',
  summary: 'Follows the present trend with a model. Needs no bank, and cannot foresee a knee.',
  needsBank: false,
  settings: z.object({
    model: z
      .enum(['exponential'])
      .default('exponential')
      .meta({ title: 'Model', description: 'The shape of wear.' }),
    particles: particlesSetting,
  }),

  forecast({ history, now, horizon, criterion, bank, cache, random, explain }, { particles }) {
    if (history.time.length < 3) {
      throw new CannotForecast(
        `A trend needs at least 3 valid measurements, and this unit has ${history.time.length}. Measure on, or use a bank.`,
      );
    }
    const series = binned(history, MOST_FILTER_STEPS);
    const bankRates = cache.trained(bank, 'exponential rates', () =>
      bank.units.map((unit) => relativeRate(unit)),
    );
    const fit = fitExponential(series, bankRates);
    const filter = new ParticleFilter(exponentialModel(fit), particles, series.time[0], random);
    filter.follow(series);
    filter.resample();
    filter.advanceTo(now);

    const step = timeSpan(history) / FORECAST_STEPS_PER_AGE;
    const life = lifeFromSamples(crossingTimes(filter, { criterion, horizon, step }, random));
    const estimates = [
      { label: 'Measurement noise', value: fit.measurementSd },
      { label: 'Level noise per time unit', value: fit.levelNoise },
      { label: 'Rate noise per time unit', value: fit.rateNoise },
      { label: 'Present rate Λ', value: filter.weights.moments(filter.states[1]).mean },
    ];
    if (!explain) return { life, estimates };
    return { life, estimates, band: propagateBand(filter, bandEnd(life, now, horizon), random.fork('band')) };
  },
});
