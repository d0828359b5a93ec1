/** Student's quantile from the normal one, by inverting Wallace's approximation. Within 2 % from 5 degrees on. */
export function studentQuantile(normal: number, degrees: number): number {
  const scaled = (normal * (8 * degrees + 3)) / (8 * degrees + 1);
  return Math.sqrt(degrees * Math.expm1((scaled * scaled) / degrees));
}

/** The exact quantile at 4 degrees of freedom, where the mean absolute value is 1. */
export function studentFourQuantile(level: number): number {
  const root = Math.sqrt(4 * level * (1 - level));
  return Math.sign(level - 0.5) * 2 * Math.sqrt(Math.max(0, Math.cos(Math.acos(root) / 3) / root - 1));
}
