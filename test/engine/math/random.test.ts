import { describe, expect, it } from 'vitest';
import { normalCdf } from '#main/engine/math/normal.ts';
import { Random } from '#main/engine/math/random.ts';
import { mean, sorted } from '#main/engine/math/statistics.ts';

const draws = (count, draw) => new Float64Array(count).map(draw);
const normals = (random, count) => draws(count, () => random.normal());
/** √n times the Kolmogorov-Smirnov distance, which exceeds 1.95 once in a thousand. */
const distance = (values, cdf) =>
  Math.sqrt(values.length) *
  sorted(values).reduce((most, x, i) => Math.max(most, Math.abs(cdf(x) - (i + 0.5) / values.length)), 0);
/** The correlation of two standard normal samples, in standard errors. */
const dependence = (a, b) => Math.abs(mean(a.map((x, i) => x * b[i]))) * Math.sqrt(a.length);

describe('normal draws', () => {
  const sample = normals(new Random('normal'), 2_000_000);

  it.each([
    [1, 0, 1],
    [2, 1, 2],
    [3, 0, 15],
    [4, 3, 96],
  ])('have the normal moment of order %i', (order, expected, variance) => {
    const moment = mean(sample.map((x) => x ** order));
    expect(Math.abs(moment - expected)).toBeLessThan(4 * Math.sqrt(variance / sample.length));
  });

  it('follow the normal distribution', () => {
    expect(distance(sample.subarray(0, 200_000), normalCdf)).toBeLessThan(1.95);
  });

  it.each([2, 3, 3.5, 4])('fall beyond %d deviations as often as they should, on each side', (limit) => {
    const expected = sample.length * normalCdf(-limit);
    for (const side of [-1, 1]) {
      const seen = sample.filter((x) => side * x > limit).length;
      expect(Math.abs(seen - expected)).toBeLessThan(4 * Math.sqrt(expected));
    }
  });

  it('do not depend on the draw before', () => {
    expect(dependence(sample.subarray(1), sample)).toBeLessThan(4);
  });
});

describe('a random stream', () => {
  it('gives uniform numbers strictly between 0 and 1', () => {
    const random = new Random('uniform');
    const sample = draws(100_000, () => random.uniform());
    expect(distance(sample, (x) => x)).toBeLessThan(1.95);
    expect(sample.every((x) => x > 0 && x < 1)).toBe(true);
  });

  it('shuffles into every order equally often', () => {
    const random = new Random('shuffle');
    const orders = Array.from({ length: 6000 }, () => random.shuffleInPlace([1, 2, 3]).join(''));
    const counts = Object.values(Object.groupBy(orders, (order) => order)).map((group) => group.length);
    expect(counts).toHaveLength(6);
    for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(120);
  });

  it('forks the same stream whatever has been drawn', () => {
    const used = new Random(7);
    normals(used, 100);
    expect(normals(used.fork('band'), 50)).toEqual(normals(new Random(7).fork('band'), 50));
  });

  it('is independent of its forks and of the next seed, as they are of each other', () => {
    const parent = new Random(7);
    const streams = [
      parent,
      parent.fork(1),
      parent.fork(2),
      parent.fork(1, 2),
      parent.fork(12),
      new Random(8),
    ];
    const samples = streams.map((stream) => normals(stream, 50_000));
    samples.forEach((a, i) => samples.slice(0, i).forEach((b) => expect(dependence(a, b)).toBeLessThan(4)));
  });

  it('starts well from consecutive seeds', () => {
    const firsts = draws(5000, (_, seed) => new Random(seed).normal());
    expect(distance(firsts, normalCdf)).toBeLessThan(1.95);
  });
});
