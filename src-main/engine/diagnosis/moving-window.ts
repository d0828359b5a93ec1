import { squaredDistance } from '../math/statistics.ts';
import {
  outputAt,
  type Hyperparameters,
  type Input,
  invertSystem,
  multiplyInto,
  type Samples,
  type Solution,
  solveInto,
} from './ls-svm.ts';

/** How far the newest sample's equation may be from holding, relative to the largest target. */
const ROUND_OFF = 1e-11;
const WINDOWS_BETWEEN_FACTORISATIONS = 16;

/** An LS-SVM of the latest samples. Each new one takes the slot of the oldest, in O(n²). */
export class MovingWindow implements Samples, Solution {
  readonly inputs: Input[] = [];
  readonly targets: number[] = [];
  readonly weights: Float64Array;
  bias = 0;
  tuning: Hyperparameters;
  private readonly size: number;
  /** The lower triangle of H = (Ω + I/γ)⁻¹, and H·y and H·1. */
  private readonly inverse: Float64Array;
  private readonly timesTargets: Float64Array;
  private readonly timesOnes: Float64Array;
  /** k, h and u of the update under way. */
  private readonly kernels: Float64Array;
  private readonly leaving: Float64Array;
  private readonly joining: Float64Array;
  private learned = 0;

  constructor(size: number, tuning: Hyperparameters) {
    this.size = size;
    this.tuning = tuning;
    this.inverse = new Float64Array(size * size);
    this.weights = new Float64Array(size);
    this.timesTargets = new Float64Array(size);
    this.timesOnes = new Float64Array(size);
    this.kernels = new Float64Array(size);
    this.leaving = new Float64Array(size);
    this.joining = new Float64Array(size);
  }

  /** 0 while the window is empty. */
  predict(input: Input): number {
    return outputAt(this.inputs, this, this.tuning, input);
  }

  /** Keeps `input`, which must not change afterwards. */
  learn(input: Input, target: number): void {
    const slot = this.learned++ % this.size;
    const shrinking = slot < this.inputs.length ? this.shrink(slot) : 0;
    this.inputs[slot] = input;
    this.targets[slot] = target;
    this.updateInverse(slot, shrinking, this.grow(slot, shrinking));
    this.bias = solveInto(this.weights, this.timesTargets, this.timesOnes, this.inputs.length);
    const isDue = this.learned % (WINDOWS_BETWEEN_FACTORISATIONS * this.size) === 0;
    if (isDue || !this.holdsAt(slot)) this.retune(this.tuning);
  }

  /** Factorises afresh, in O(n³). */
  retune(tuning: Hyperparameters): void {
    const { inverse, size, inputs, targets } = this;
    this.tuning = tuning;
    invertSystem(inputs, tuning, inverse, size);
    multiplyInto(this.timesTargets, inverse, size, Float64Array.from(targets), inputs.length);
    multiplyInto(this.timesOnes, inverse, size, new Float64Array(size).fill(1), inputs.length);
    this.bias = solveInto(this.weights, this.timesTargets, this.timesOnes, inputs.length);
  }

  /** Without the slot's sample the inverse is H + s·h·hᵀ, with h the slot's column and s = -1 / hₛ. Gives s. */
  private shrink(slot: number): number {
    const { inverse, leaving, size, timesTargets, timesOnes } = this;
    for (let i = 0; i < size; i++) leaving[i] = inverse[i < slot ? slot * size + i : i * size + slot];
    const factor = -1 / leaving[slot];
    const withTargets = factor * timesTargets[slot];
    const withOnes = factor * timesOnes[slot];
    for (let i = 0; i < size; i++) {
      timesTargets[i] += withTargets * leaving[i];
      timesOnes[i] += withOnes * leaving[i];
    }
    return factor;
  }

  /** Eqs. 3.29 to 3.32 as one term, t·u·uᵀ, with u = H·k but -1 in the slot, and t = 1 / (β - kᵀH·k). Gives t. */
  private grow(slot: number, shrinking: number): number {
    const { joining, leaving, kernels, inputs, targets, timesTargets, timesOnes } = this;
    const { gamma, sigmaSquared } = this.tuning;
    const count = inputs.length;
    for (let i = 0; i < count; i++)
      kernels[i] = i === slot ? 0 : Math.exp(-squaredDistance(inputs[i], inputs[slot]) / sigmaSquared);
    multiplyInto(joining, this.inverse, this.size, kernels, count);
    // The shrinking has not yet been applied to H. In the slot, H·k is hᵀk.
    const correction = shrinking * joining[slot];
    let complement = 1 + 1 / gamma;
    let withTargets = 0;
    let withOnes = 0;
    for (let i = 0; i < count; i++) {
      joining[i] = i === slot ? -1 : joining[i] + correction * leaving[i];
      complement -= joining[i] * kernels[i];
      withTargets += joining[i] * targets[i];
      withOnes += joining[i];
    }
    for (let i = 0; i < count; i++) {
      timesTargets[i] += (withTargets / complement) * joining[i];
      timesOnes[i] += (withOnes / complement) * joining[i];
    }
    return 1 / complement;
  }

  /** Both terms in one pass. The slot's row and column are then set outright, which clears their round-off. */
  private updateInverse(slot: number, shrinking: number, growing: number): void {
    const { inverse, leaving, joining, size } = this;
    const count = this.inputs.length;
    for (let i = 0; i < count; i++) {
      const out = shrinking * leaving[i];
      const into = growing * joining[i];
      for (let j = 0, at = i * size; j <= i; j++, at++) inverse[at] += out * leaving[j] + into * joining[j];
    }
    for (let i = 0; i < count; i++)
      inverse[i < slot ? slot * size + i : i * size + slot] = -growing * joining[i];
  }

  /** Whether kᵀa + β·aₛ + b = yₛ still holds for the newest sample. O(n). */
  private holdsAt(slot: number): boolean {
    const { weights, kernels, targets } = this;
    let error = this.bias + weights[slot] * (1 + 1 / this.tuning.gamma) - targets[slot];
    let largest = 0;
    for (let i = 0; i < targets.length; i++) {
      error += kernels[i] * weights[i];
      largest = Math.max(largest, Math.abs(targets[i]));
    }
    return Math.abs(error) <= ROUND_OFF * largest;
  }
}
