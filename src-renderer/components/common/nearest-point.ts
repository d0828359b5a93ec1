import type { Chart, Layer } from '#shared/charts/chart.ts';
import { isCrowded } from '#shared/charts/economy.ts';
import { lastAtOrBelow } from '#shared/sorted.ts';
import type { Canvas } from './chart-engine.ts';

export interface ChartPoint {
  layer: Layer;
  index: number;
  x: number;
  y: number;
  pixel: [number, number];
}

const REACH_PIXELS = 24;
/** Beside a line, a marker is the likelier target. */
const LINE_HANDICAP_PIXELS = 5;

/** The drawn point nearest a pixel. A scan of the data: it serves bulk-drawn layers too. */
export function nearestPoint(
  chart: Chart,
  canvas: Canvas,
  pixel: [number, number],
  hidden: ReadonlySet<string>,
): ChartPoint | null {
  if (!canvas.containPixel('grid', pixel)) return null;
  const toPixel = (point: number[]): number[] => canvas.convertToPixel({ gridIndex: 0 }, point) as number[];
  const [x, y] = canvas.convertFromPixel({ gridIndex: 0 }, pixel) as number[];
  // Axes are linear, so one unit step gives their scale.
  const [left, top] = toPixel([x, y]);
  const scaleX = toPixel([x + (chart.x.categories && x > 0 ? -1 : 1), y])[0] - left || 0;
  const scaleY = toPixel([x, y + (chart.y.categories && y > 0 ? -1 : 1)])[1] - top || 0;
  let best: Omit<ChartPoint, 'pixel'> | null = null;
  let least = REACH_PIXELS ** 2;
  for (const layer of chart.layers) {
    if (layer.kind === 'band' || hidden.has(layer.name)) continue;
    const handicap = layer.kind === 'line' ? LINE_HANDICAP_PIXELS ** 2 : 0;
    const reach = REACH_PIXELS / Math.abs(scaleX);
    const [start, end] = isCrowded(layer)
      ? [x - reach, x + reach].map((at) => lastAtOrBelow(layer.x, at) + 1)
      : [0, layer.x.length];
    for (let index = start; index < end; index++) {
      const value = layer.y[index];
      if (value === null) continue;
      const rise = layer.kind === 'bars' ? 0 : (value - y) * scaleY;
      const distance = ((layer.x[index] - x) * scaleX) ** 2 + rise ** 2 + handicap;
      if (distance > least) continue;
      least = distance;
      best = { layer, index, x: layer.x[index], y: value };
    }
  }
  return best && { ...best, pixel: toPixel([best.x, best.y]) as [number, number] };
}
