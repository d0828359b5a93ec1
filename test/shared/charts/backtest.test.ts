import { expect, test } from 'vitest';
import { coneChart, horizonChart } from '#shared/charts/backtest.ts';
import { DEFAULT_CRITERIA } from '#shared/domain/backtest.ts';

const p50 = [110, null, 46, 18];
const course = { method: 'pf', time: [20, 40, 60, 80], p05: p50, p50, p95: p50, error: [30, 100, 6, 2] };
const view = { unit: 'B1', life: 100, span: 100, timeUnit: 'cycles', methods: [course] };
const bandOf = ({ layers }) => layers.find(({ kind }) => kind === 'band');

test('the cone closes on the end of life, with λ counted from the first forecast', () => {
  const chart = coneChart(view, DEFAULT_CRITERIA);
  expect(bandOf(chart)).toMatchObject({ x: [20, 100], low: [64, 0], high: [96, 0] });
  expect(chart.rules[0].at).toBe(60);
});

test("the horizon's band keeps its width, and the first forecast inside it is marked", () => {
  const chart = horizonChart(view, DEFAULT_CRITERIA);
  expect(bandOf(chart)).toMatchObject({ low: [70, -10], high: [90, 10] });
  expect(chart.layers.at(-1)).toMatchObject({ label: 'pf, horizon', x: [60], y: [46] });
});
