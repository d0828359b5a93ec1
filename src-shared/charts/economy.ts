// Drawing the same picture with less: the chart's own data stays whole, for tooltips and the CSV.
import type { Layer } from './chart.ts';

export type Span = readonly [from: number, to: number];
type Drawn = Extract<Layer, { kind: 'line' | 'points' }>;

const COLUMNS = 1000;
const KEPT_PER_COLUMN = 4;

export function isCrowded(layer: Layer): layer is Drawn {
  return (layer.kind === 'line' || layer.kind === 'points') && layer.x.length > COLUMNS * KEPT_PER_COLUMN;
}

/** Of each column of the points within `span`, the first, the last and the extremes, so that no outlier is hidden. */
export function thinned(layer: Layer, [from, to]: Span = [-Infinity, Infinity]): Layer {
  if (!isCrowded(layer)) return layer;
  const { x, y } = layer;
  const inView: number[] = [];
  for (let i = 0; i < x.length; i++) if (x[i] >= from && x[i] <= to) inView.push(i);
  // The layer's own ends keep the axis as long as it is.
  const kept = new Set([0, x.length - 1]);
  const width = Math.max(1, Math.ceil(inView.length / COLUMNS));
  for (let start = 0; start < inView.length; start += width) {
    const column = inView.slice(start, start + width);
    const lowest = column.reduce((best, i) => ((y[i] ?? Infinity) < (y[best] ?? Infinity) ? i : best));
    const highest = column.reduce((best, i) => ((y[i] ?? -Infinity) > (y[best] ?? -Infinity) ? i : best));
    for (const i of width <= KEPT_PER_COLUMN
      ? column
      : [column[0], lowest, highest, column[column.length - 1]])
      kept.add(i);
  }
  const rows = [...kept].sort((a, b) => a - b);
  return { ...layer, x: rows.map((i) => x[i]), y: rows.map((i) => y[i]) };
}

/** Lines that look alike become one line with gaps, as each series has a cost of its own. */
export function joined(layers: readonly Layer[]): Layer[] {
  const groups = Map.groupBy(layers, (layer, i) =>
    layer.kind === 'line' && !layer.filled ? JSON.stringify({ ...layer, x: 0, y: 0, label: 0 }) : i,
  );
  return [...groups.values()].map((group) => {
    if (group.length === 1) return group[0];
    const lines = (group as Drawn[]).filter(({ x }) => x.length > 0);
    const x = ([] as number[]).concat(...lines.flatMap((line) => [line.x, line.x[0]]));
    const y = ([] as (number | null)[]).concat(...lines.flatMap((line) => [line.y, null]));
    return { ...(group[0] as Drawn), x, y };
  });
}
