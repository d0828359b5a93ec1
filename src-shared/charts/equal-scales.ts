import type { Chart } from './chart.ts';

const AIR = 1.1;

function extent(values: (number | null)[]): { middle: number; span: number } {
  const known = values.filter((value) => value !== null);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  return { middle: (low + high) / 2, span: high - low };
}

/** With axes on which a unit is equally long in a plot of this size, so that a semicircle looks like one. */
export function withEqualScales(chart: Chart, width: number, height: number): Chart {
  const x = extent(chart.layers.flatMap((layer) => layer.x));
  const y = extent(chart.layers.flatMap((layer) => (layer.kind === 'band' ? [] : layer.y)));
  const perPixel = AIR * Math.max(x.span / width, y.span / height);
  if (!(perPixel > 0 && perPixel < Infinity)) return chart;
  const around = (middle: number, pixels: number): { min: number; max: number } => ({
    min: middle - (perPixel * pixels) / 2,
    max: middle + (perPixel * pixels) / 2,
  });
  return {
    ...chart,
    x: { ...chart.x, ...around(x.middle, width) },
    y: { ...chart.y, ...around(y.middle, height) },
  };
}
