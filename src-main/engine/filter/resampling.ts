import type { Random } from '../math/random.ts';

/** Systematic resampling: fills `picks`, in ascending order, so that index i comes up n·wᵢ times, give or take one. */
export function resampleInto(picks: Uint32Array, normalised: Float64Array, random: Random): Uint32Array {
  const count = picks.length;
  let last = normalised.length - 1;
  // Round-off in the running sum must not spill onto a particle of weight 0.
  while (last > 0 && normalised[last] === 0) last--;
  const offset = random.uniform();
  let source = 0;
  let cumulative = count * normalised[0];
  for (let i = 0; i < count; i++) {
    while (cumulative < i + offset && source < last) cumulative += count * normalised[++source];
    picks[i] = source;
  }
  return picks;
}
