import { z } from 'zod';
import { fuzzyPredictor, rulesSetting } from '../../predictors/catalogue.ts';
import { forecastByPredictor } from '../../predictors/forecast.ts';
import { defineMethod, type Method } from '../method.ts';

export const nf: Method = defineMethod({
  id: 'nf',
  label: 'Neuro-fuzzy network',
  summary: 'Learns from the bank how wear goes on, as a few rules that you can read. Foresees knees.',
  needsBank: true,
  settings: z.object({ rules: rulesSetting }),
  forecast: (context, { rules }) => forecastByPredictor(fuzzyPredictor(rules, { recurrent: false }), context),
});
