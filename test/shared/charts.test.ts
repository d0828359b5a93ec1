import { expect, test } from 'vitest';
import { joined, thinned } from '#shared/charts/economy.ts';
import { withEqualScales } from '#shared/charts/equal-scales.ts';

const x = Array.from({ length: 100_000 }, (_, i) => i);
const crowded = {
  kind: 'points',
  name: 'cell',
  colour: 0,
  x,
  y: x.map((i) => (i === 54_321 ? -5 : Math.sin(i))),
};

test('a crowded layer is thinned without losing an outlier or its ends', () => {
  const layer = thinned(crowded);
  expect(layer.x.length).toBeLessThanOrEqual(3002);
  expect([layer.x[0], layer.x[layer.y.indexOf(-5)], layer.x.at(-1)]).toEqual([0, 54_321, 99_999]);
});

test('zoomed in, every point in view is back, and one beyond each edge', () => {
  expect(thinned(crowded, [1000.5, 3998.5]).x).toEqual([0, ...x.slice(1000, 4000), 99_999]);
});

test('lines that look alike are joined with a gap between them, and others stay apart', () => {
  const line = (label, colour) => ({ kind: 'line', name: 'Failed', label, colour, x: [1, 2], y: [5, 6] });
  expect(joined([line('a', 0), line('b', 1), line('c', 0)]).map(({ y }) => y)).toEqual([
    [5, 6, null, 5, 6, null],
    [5, 6],
  ]);
});

test('with equal scales a unit is as many pixels on both axes, and all the data shows', () => {
  const layers = [{ kind: 'points', x: [10, 30], y: [0, 10] }];
  const { x, y } = withEqualScales({ x: {}, y: {}, layers }, 600, 100);
  expect([x.min, x.max, y.min, y.max]).toEqual([-13, 53, -0.5, 10.5].map((end) => expect.closeTo(end)));
});
