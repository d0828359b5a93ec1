import { z } from 'zod';
import { fusionSettings } from '../../fusion/forecast.ts';
import { fuseWithPredictor } from '../../fusion/with-predictor.ts';
import { fuzzyPredictor, rulesSetting } from '../../predictors/catalogue.ts';
import { defineMethod, type Method } from '../method.ts';

export const fusionRnf: Method = defineMethod({
  id: 'fusion-rnf',
  label: 'Fusion with the recurrent neuro-fuzzy network',
  summary:
    'A particle filter that goes on learning from the recurrent rules’ forecast. Weighs trend against bank.',
  needsBank: true,
  settings: z.object({ rules: rulesSetting, ...fusionSettings }),
  forecast: (context, { rules, ...settings }) =>
    fuseWithPredictor(fuzzyPredictor(rules, { recurrent: true }), context, settings),
});
