/** The plain mean of the first `memory` values, and from then on one that forgets at the rate 1 / memory. */
export class RunningMean {
  value = 0;
  count = 0;
  private readonly memory: number;

  constructor(memory: number) {
    this.memory = memory;
  }

  add(value: number): void {
    this.value += (value - this.value) / Math.min(++this.count, this.memory);
  }

  /** How many equally weighted values would give a mean as steady. */
  get effectiveCount(): number {
    const { count, memory } = this;
    return count <= memory ? count : 2 * memory - (memory * memory) / count;
  }
}

/** Student's quantile from the normal one, by inverting Wallace's approximation. Within 2 % from 5 degrees on. */
export function studentQuantile(normal: number, degrees: number): number {
  const scaled = (normal * (8 * degrees + 3)) / (8 * degrees + 1);
  return Math.sqrt(degrees * Math.expm1((scaled * scaled) / degrees));
}
