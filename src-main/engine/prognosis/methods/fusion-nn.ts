import { z } from 'zod';
import { fusionSettings } from '../../fusion/forecast.ts';
import { fuseWithPredictor } from '../../fusion/with-predictor.ts';
import { feedforwardPredictor, nodesSetting } from '../../predictors/catalogue.ts';
import { defineMethod, type Method } from '../method.ts';

export const fusionNn: Method = defineMethod({
  id: 'fusion-nn',
  label: 'Fusion with the neural network',
  summary:
    'A particle filter that goes on learning from the neural network’s forecast. Weighs trend against bank.',
  needsBank: true,
  settings: z.object({ nodes: nodesSetting, ...fusionSettings }),
  forecast: (context, { nodes, ...settings }) =>
    fuseWithPredictor(feedforwardPredictor(nodes), context, settings),
});
