// The three indices of Orchard et al., with W the width of the 95 % interval.
import { standardDeviation } from '../math/statistics.ts';
import { ceilingOf, intervalWidth, type Trace, type Trial } from './trial.ts';

const STEADINESS_WINDOW = 3;

/** E[EOL] − t. */
function expectedRemaining(trial: Trial): number {
  const { quantiles } = trial;
  const ceiling = ceilingOf(trial);
  let total = 0;
  for (let i = 0; i < quantiles.length; i++) total += Math.min(quantiles[i], ceiling);
  return total / quantiles.length;
}

/** RUL-OPI = exp(−W / (E[EOL] − t)), eq. 9. Zero for a forecast of no remaining life, where it is undefined. */
export function precisionIndex(trial: Trial): number {
  const expected = expectedRemaining(trial);
  return expected > 0 ? Math.exp(-intervalWidth(trial, 0.95) / expected) : 0;
}

/** exp(−(EOL − E[EOL]) / W), reconstructed from the text. An endless interval would score a perfect 1: it counts as late. */
export function accuracyPrecision(trial: Trial): number {
  const width = intervalWidth(trial, 0.95);
  if (width === Infinity) return Infinity;
  const lateness = expectedRemaining(trial) - trial.truth;
  return lateness === 0 ? 1 : Math.exp(lateness / width);
}

/** RUL-OSI, reconstructed: the standard deviation of E[EOL] over the latest forecasts. NaN for the first. */
export function steadinessIndices(trace: Trace): number[] {
  const expected = trace.map((trial) => trial.time + expectedRemaining(trial));
  return expected.map((_, i) =>
    i === 0 ? NaN : standardDeviation(expected.slice(Math.max(0, i + 1 - STEADINESS_WINDOW), i + 1)),
  );
}
