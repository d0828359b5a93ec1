import { describe, expect, it } from 'vitest';
import { normalDensity, normalQuantile } from '#main/engine/math/normal.ts';
import { lifeDensity } from '#shared/domain/life-density.ts';
import { LIFE_LEVELS } from '#shared/domain/life.ts';

const bell = LIFE_LEVELS.map((level) => 200 + 10 * normalQuantile(level));
const area = ({ time, density }) =>
  time.slice(1).reduce((sum, t, i) => sum + ((t - time[i]) * (density[i] + density[i + 1])) / 2, 0);

describe('the density of a life distribution', () => {
  it('follows a normal density to within 5 % of its peak', () => {
    const { time, density } = lifeDensity(bell);
    const errors = time.map((t, i) => Math.abs(density[i] - normalDensity((t - 200) / 10) / 10));
    expect(Math.max(...errors)).toBeLessThan((0.05 * normalDensity(0)) / 10);
    expect(area({ time, density })).toBeCloseTo(1, 2);
  });

  it('leaves out the mass beyond the horizon', () => {
    expect(area(lifeDensity(bell.map((life, i) => (i < 120 ? life : null))))).toBeCloseTo(0.6, 2);
  });

  it('puts no mass before the time of the forecast, and loses none there', () => {
    const lives = LIFE_LEVELS.map((level) => 50 - 8 * Math.log(1 - level));
    const curve = lifeDensity(lives, 50);
    expect(curve.time[0]).toBe(50);
    expect(area(curve)).toBeCloseTo(1, 2);
  });

  it('is empty where there is no spread', () => {
    for (const lives of [[], bell.map(() => null), bell.map(() => 124)])
      expect(lifeDensity(lives)).toEqual({ time: [], density: [] });
  });
});
