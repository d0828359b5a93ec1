// Drawing the same picture with less: the chart's own data stays whole, for tooltips and the CSV.
import type { Layer } from './chart.ts';

export type Span = readonly [from: number, to: number];
type Drawn = Extract<Layer, { kind: 'line' | 'points' }>;

const MOST_DRAWN = 3000;

export function isCrowded(layer: Layer): layer is Drawn {
  return (layer.kind === 'line' || layer.kind === 'points') && layer.x.length > MOST_DRAWN;
}

/** Of each column of the points within `span`, the extremes, so that no outlier is hidden, and the last as a typical one. */
export function thinned(layer: Layer, [from, to]: Span = [-Infinity, Infinity]): Layer {
  if (!isCrowded(layer)) return layer;
  const { x, y } = layer;
  const last = x.length - 1;
  let inView = 0;
  for (let i = 1; i < last; i++) if (x[i] >= from && x[i] <= to) inView++;
  const width = inView <= MOST_DRAWN ? 1 : Math.ceil((3 * inView) / MOST_DRAWN);
  // The layer's own ends keep the axis as long as it is.
  const rows = [0];
  for (let i = 1, seen = 0, lowest = 0, highest = 0; i < last; i++) {
    if (x[i] < from || x[i] > to) continue;
    if (seen % width === 0) lowest = highest = i;
    if ((y[i] ?? Infinity) < (y[lowest] ?? Infinity)) lowest = i;
    if ((y[i] ?? -Infinity) > (y[highest] ?? -Infinity)) highest = i;
    if (++seen % width !== 0 && seen < inView) continue;
    for (const row of [Math.min(lowest, highest), Math.max(lowest, highest), i])
      if (row > rows[rows.length - 1]) rows.push(row);
  }
  rows.push(last);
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
