import type { LifeQuantiles } from './life.ts';

export interface LifeDensity {
  time: number[];
  /** Probability per time unit. */
  density: number[];
}

const POINTS = 160;
const KERNEL_REACH = 3;
/** A thin tail is drawn only this many interquartile ranges out, so that it cannot squash the peak. */
const TAIL_REACH = 6;

/**
 * A normal-kernel density of the end of life, with Silverman's bandwidth. Its area is the probability of failing
 * in the span drawn: mass beyond the horizon is left out. Mass that a kernel would spill before `earliest`, the
 * time of the forecast, is folded back. Empty where the distribution has no spread.
 */
export function lifeDensity(quantiles: LifeQuantiles, earliest: number = -Infinity): LifeDensity {
  const lives = Array.from(quantiles).filter((life): life is number => Number.isFinite(life));
  const at = (share: number): number => lives[Math.round(share * (lives.length - 1))];
  const spread = at(0.75) - at(0.25) || (at(1) - at(0)) / 4;
  if (!(spread > 0)) return { time: [], density: [] };

  const width = 0.9 * (spread / 1.349) * lives.length ** -0.2;
  const first = Math.max(earliest, Math.max(at(0), at(0.25) - TAIL_REACH * spread) - KERNEL_REACH * width);
  const last = Math.min(at(1), at(0.75) + TAIL_REACH * spread) + KERNEL_REACH * width;
  const kernel = (distance: number): number => Math.exp(-0.5 * (distance / width) ** 2);
  const scale = 1 / (quantiles.length * width * Math.sqrt(2 * Math.PI));
  const time = Array.from({ length: POINTS }, (_, i) => first + ((last - first) * i) / (POINTS - 1));
  const density = time.map(
    (t) => scale * lives.reduce((sum, life) => sum + kernel(t - life) + kernel(t + life - 2 * earliest), 0),
  );
  return { time, density };
}
