import { z } from 'zod';
import { evenlySpaced } from '../../math/interpolation.ts';
import { smallBankWarnings } from '../../memory/bank-tracks.ts';
import { futureLife } from '../../memory/futures.ts';
import { futureLevel, neighboursOf } from '../../memory/neighbours.ts';
import { recall } from '../../memory/recall.ts';
import { bandEnd, bandFromSamples, lifeFromSamples } from '../life-distribution.ts';
import { defineMethod, type Method } from '../method.ts';
import { particlesSetting } from '../settings.ts';

const BAND_POINTS = 60;

export const mpf: Method = defineMethod({
  id: 'mpf',
  label: 'Memory particle filter',
  summary: 'Lays past failures over the unit, stretched in time, and follows those that fit. Foresees knees.',
  needsBank: true,
  settings: z.object({ particles: particlesSetting }),

  forecast(context, { particles }) {
    const { history, now, horizon, criterion, faultKind, explain } = context;
    const { futures, paceSpread, trackCount, narrowed } = recall(context, particles);
    const weights = futures.map(({ weight }) => weight);
    const life = lifeFromSamples(futures.map(futureLife), weights);
    const result = {
      life,
      neighbours: neighboursOf(futures, criterion, explain ? history.time[0] : undefined),
      estimates: [
        { label: narrowed ? `Bank cells with an ${faultKind} fault` : 'Bank cells used', value: trackCount },
        { label: 'Spread of the future pace (log scale)', value: paceSpread },
      ],
      warnings: smallBankWarnings(trackCount),
    };
    if (!explain) return result;
    const times = evenlySpaced(now, bandEnd(life, now, horizon), BAND_POINTS);
    const band = bandFromSamples(
      times,
      (at) => futures.map((future) => futureLevel(future, at, criterion)),
      weights,
    );
    return { ...result, band };
  },
});
