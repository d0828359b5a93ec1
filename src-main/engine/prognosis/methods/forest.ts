import { z } from 'zod';
import { forecastFromBank } from '../../ensemble/forecast.ts';
import { forestMember } from '../../ensemble/members.ts';
import { tracksOf } from '../../memory/recall.ts';
import { CannotForecast, defineMethod, type Method } from '../method.ts';

const MEMBERS = [
  forestMember('as it is', { prior: 2 }),
  forestMember('scaled by age', { prior: 1, whenUnlike: 0.8 }),
];

export const forest: Method = defineMethod({
  id: 'forest',
  label: 'Quantile forest',
  summary:
    'Learns remaining life from the trends and conditions of past cells. Best with ten or more failures.',
  needsBank: true,
  settings: z.object({}),

  forecast(context) {
    if (tracksOf(context.bank, context.cache).length === 0)
      throw new CannotForecast('No cell in the bank has reached, or come near, the threshold.');
    return forecastFromBank(context, MEMBERS, 0);
  },
});
