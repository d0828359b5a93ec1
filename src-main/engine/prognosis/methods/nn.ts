import { z } from 'zod';
import { feedforwardPredictor, nodesSetting } from '../../predictors/catalogue.ts';
import { forecastByPredictor } from '../../predictors/forecast.ts';
import { defineMethod, type Method } from '../method.ts';

export const nn: Method = defineMethod({
  id: 'nn',
  label: 'Neural network',
  summary:
    'Learns from the bank how wear goes on, step by step. Foresees knees; at its best with ten cells or more.',
  needsBank: true,
  settings: z.object({ nodes: nodesSetting }),
  forecast: (context, { nodes }) => forecastByPredictor(feedforwardPredictor(nodes), context),
});
