import { z } from 'zod';
import { tracksOf } from '../../memory/recall.ts';
import { defineMethod, type Method } from '../method.ts';
import { particlesSetting } from '../settings.ts';
import { mpf } from './mpf.ts';
import { pf } from './pf.ts';

export const auto: Method = defineMethod({
  id: 'auto',
  label: 'Automatic',
  summary: 'The memory particle filter when there is a bank, else the particle filter.',
  needsBank: false,
  settings: z.object({ particles: particlesSetting }),

  forecast(context, settings) {
    const method = tracksOf(context.bank, context.cache).length > 0 ? mpf : pf;
    return { ...method.forecast(context, settings), method: method.id };
  },
});

export const ENSEMBLE_METHODS: Method[] = [auto];
