import {
  evaluate,
  type Hyperparameters,
  invertSystem,
  type Samples,
  type Solution,
  solveInto,
  squaredDistance,
} from './ls-svm.ts';

/** How far the newest sample's equation may be from holding, relative to the largest target. */
const ROUND_OFF = 1e-10;
const WINDOWS_BETWEEN_FACTORISATIONS = 8;

/** An LS-SVM of the latest samples. Each new one takes the slot of the oldest, in O(n²). */
export class MovingWindow implements Samples, Solution {
  readonly inputs: ArrayLike<number>[] = [];
  readonly targets: number[] = [];
  readonly weights: Float64Array;
  bias = 0;
  tuning: Hyperparameters;
  private readonly size: number;
  /** H = (Ω + I/γ)⁻¹ */
  private readonly inverse: Float64Array;
  private readonly kernels: Float64Array;
  private readonly column: Float64Array;
  private learned = 0;

  constructor(size: number, tuning: Hyperparameters) {
    this.size = size;
    this.tuning = tuning;
    this.inverse = new Float64Array(size * size);
    this.weights = new Float64Array(size);
    this.kernels = new Float64Array(size);
    this.column = new Float64Array(size);
  }

  /** 0 while the window is empty. */
  predict(input: ArrayLike<number>): number {
    return evaluate(this.inputs, this, this.tuning, input);
  }

  /** Keeps `input`, which must not change afterwards. */
  learn(input: ArrayLike<number>, target: number): void {
    const slot = this.learned++ % this.size;
    if (slot < this.inputs.length) this.shrink(slot);
    this.inputs[slot] = input;
    this.targets[slot] = target;
    this.grow(slot);
    this.solve();
    const isDue = this.learned % (WINDOWS_BETWEEN_FACTORISATIONS * this.size) === 0;
    if (isDue || !this.holdsAt(slot)) this.retune(this.tuning);
  }

  /** Factorises afresh, in O(n³). */
  retune(tuning: Hyperparameters): void {
    this.tuning = tuning;
    invertSystem(this.inputs, tuning, this.inverse, this.size);
    this.solve();
  }

  /** H' = H - h·hᵀ / hₛ with h the slot's column: the inverse without that sample. */
  private shrink(slot: number): void {
    const { inverse, column, size } = this;
    for (let i = 0; i < size; i++) column[i] = inverse[slot * size + i];
    this.addOuterProduct(-1 / column[slot]);
    for (let i = 0; i < size; i++) inverse[slot * size + i] = inverse[i * size + slot] = 0;
  }

  /** Eqs. 3.29 to 3.32 as one update: H' = H + t·u·uᵀ, with u = H·k but -1 in the slot, and t = 1 / (β - kᵀH·k). */
  private grow(slot: number): void {
    const { inverse, column, kernels, inputs, size } = this;
    const { gamma, sigmaSquared } = this.tuning;
    const count = inputs.length;
    for (let i = 0; i < count; i++)
      kernels[i] = Math.exp(-squaredDistance(inputs[i], inputs[slot]) / sigmaSquared);
    let complement = 1 + 1 / gamma;
    for (let i = 0; i < count; i++) {
      let total = 0;
      for (let j = 0, at = i * size; j < count; j++, at++) total += inverse[at] * kernels[j];
      column[i] = total;
      complement -= total * kernels[i];
    }
    column[slot] = -1;
    this.addOuterProduct(1 / complement);
  }

  private addOuterProduct(factor: number): void {
    const { inverse, column, size } = this;
    const count = this.inputs.length;
    for (let i = 0; i < count; i++) {
      const scaled = factor * column[i];
      for (let j = 0, at = i * size; j < count; j++, at++) inverse[at] += scaled * column[j];
    }
  }

  private solve(): void {
    this.bias = solveInto(this.inverse, this.size, this.targets, this.weights, this.column);
  }

  /** Whether kᵀa + aₛ/γ + b = yₛ still holds for the newest sample. O(n). */
  private holdsAt(slot: number): boolean {
    const { weights, kernels, targets } = this;
    let error = this.bias + weights[slot] / this.tuning.gamma - targets[slot];
    let largest = 0;
    for (let i = 0; i < targets.length; i++) {
      error += kernels[i] * weights[i];
      largest = Math.max(largest, Math.abs(targets[i]));
    }
    return Math.abs(error) <= ROUND_OFF * largest;
  }
}
