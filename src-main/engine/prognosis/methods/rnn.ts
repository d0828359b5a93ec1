import { z } from 'zod';
import { elmanPredictor, nodesSetting } from '../../predictors/catalogue.ts';
import { forecastByPredictor } from '../../predictors/forecast.ts';
import { defineMethod, type Method } from '../method.ts';

export const rnn: Method = defineMethod({
  id: 'rnn',
  label: 'Recurrent neural network',
  summary: 'An Elman network that learns from the bank how wear goes on. Foresees knees.',
  needsBank: true,
  settings: z.object({ nodes: nodesSetting }),
  forecast: (context, { nodes }) => forecastByPredictor(elmanPredictor(nodes), context),
});
