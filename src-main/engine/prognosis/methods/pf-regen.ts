import { z } from 'zod';
import { healthySign } from '#shared/domain/criterion.ts';
import type { Exhibit } from '#shared/domain/forecast.ts';
import { findRegained, type Regained } from '../../diagnosis/regained.ts';
import { withRegeneration } from '../../models/regeneration.ts';
import { forecastWear } from '../../filter/wear-forecast.ts';
import { type ShapeName, SHAPES } from '../../models/shapes.ts';
import { lastTime, type Series, timeSpan } from '../../series/history.ts';
import { defineMethod, type Method } from '../method.ts';
import { pfSettings, requireTrend } from './pf.ts';

const MODELS = (Object.keys(SHAPES) as ShapeName[]).filter((name) => name !== 'formula');

export const pfRegen: Method = defineMethod({
  id: 'pf-regen',
  label: 'Particle filter with regeneration',
  summary:
    'Keeps the capacity regained in rests apart from wear, and expects more rests. For cells that pause.',
  needsBank: false,
  settings: z.object({
    model: z.enum(MODELS).default('exponential').meta({ title: 'Model', description: 'The shape of wear.' }),
    ...pfSettings.pick({ particles: true, followBank: true, correctionLoop: true }).shape,
  }),

  forecast(context, settings) {
    const { history, now, criterion, random, explain } = context;
    const count = history.time.length;
    requireTrend(context);
    const regained = findRegained(history, healthySign(criterion), random.fork('detector'));
    const rate = regained.gains.length / timeSpan(history);
    const keptOver = (time: number): number => regained.retention ** (time / regained.step);
    const present = regained.path[count - 1] * keptOver(now - lastTime(history));
    // x₁ and x₂ are filtered on y - x₃, so that a regeneration drags neither.
    const series = { time: history.time, value: history.value.map((level, i) => level - regained.path[i]) };
    const result = forecastWear(context, settings, {
      series,
      extend: (cloud) => withRegeneration(cloud, regained, rate, present),
    });
    const estimates = [
      ...(result.estimates ?? []),
      { label: 'Regenerations so far', value: regained.gains.length },
      { label: 'Share of a gain kept per time unit', value: keptOver(1) },
      { label: 'Still regained', value: Math.abs(present) },
    ];
    return { ...result, estimates, ...(explain && { exhibits: exhibitsOf(history, series, regained) }) };
  },
});

function exhibitsOf(history: Series, beneath: Series, { probability }: Regained): Exhibit[] {
  const x = Array.from(history.time);
  return [
    {
      kind: 'chart',
      title: 'Wear beneath the regenerations',
      caption: 'The filter follows the line. What rests have added wears off by itself.',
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
