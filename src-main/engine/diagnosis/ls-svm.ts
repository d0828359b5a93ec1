import { squaredDistance, sum } from '../math/statistics.ts';

export type Input = readonly number[];

/** K(x, z) = exp(-|x - z|² / σ²), with γ weighing the fit against smoothness. */
export interface Hyperparameters {
  gamma: number;
  sigmaSquared: number;
}

export interface Samples {
  inputs: readonly Input[];
  targets: ArrayLike<number>;
}

/** f(x) = Σ aᵢ·K(x, xᵢ) + b (Lskaafi eq. 3.24). */
export interface Solution {
  weights: Float64Array;
  bias: number;
}

/** Writes H = (Ω + I/γ)⁻¹ into the top left of `into`, whose rows are `stride` long. O(n³). */
export function invertSystem(
  inputs: Samples['inputs'],
  { gamma, sigmaSquared }: Hyperparameters,
  into: Float64Array,
  stride: number,
): void {
  const count = inputs.length;
  // Cholesky's L, row by row, in the lower triangle.
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = i === j ? 1 + 1 / gamma : Math.exp(-squaredDistance(inputs[i], inputs[j]) / sigmaSquared);
      for (let k = 0; k < j; k++) rest -= into[i * stride + k] * into[j * stride + k];
      into[i * stride + j] = i === j ? Math.sqrt(rest) : rest / into[j * stride + j];
    }
  }
  // U = L⁻ᵀ in the upper triangle. Row i overwrites only a diagonal entry that later rows do not read.
  for (let i = 0; i < count; i++) {
    into[i * stride + i] = 1 / into[i * stride + i];
    for (let j = i + 1; j < count; j++) {
      let total = 0;
      for (let k = i; k < j; k++) total -= into[j * stride + k] * into[i * stride + k];
      into[i * stride + j] = total / into[j * stride + j];
    }
  }
  // H = U·Uᵀ
  for (let i = 0; i < count; i++) {
    for (let j = i; j < count; j++) {
      let total = 0;
      for (let k = j; k < count; k++) total += into[i * stride + k] * into[j * stride + k];
      into[i * stride + j] = into[j * stride + i] = total;
    }
  }
}

/** H·x from the lower triangle of H, over the first `count` entries. */
export function multiplyInto(
  product: Float64Array,
  lower: Float64Array,
  stride: number,
  vector: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const own = vector[i];
    let total = 0;
    let at = i * stride;
    for (let j = 0; j < i; j++, at++) {
      total += lower[at] * vector[j];
      product[j] += lower[at] * own;
    }
    product[i] = total + lower[at] * own;
  }
}

/** b = 1ᵀH·y / 1ᵀH·1 and a = H·y - b·H·1 (eqs. 3.22 and 3.23). Gives b. */
export function solveInto(
  weights: Float64Array,
  timesTargets: Float64Array,
  timesOnes: Float64Array,
  count: number,
): number {
  let above = 0;
  let below = 0;
  for (let i = 0; i < count; i++) {
    above += timesTargets[i];
    below += timesOnes[i];
  }
  const bias = above / below;
  for (let i = 0; i < count; i++) weights[i] = timesTargets[i] - bias * timesOnes[i];
  return bias;
}

export interface LsSvm extends Solution {
  /** Each sample's error under the model fitted to the others. */
  leaveOneOut: Float64Array;
  predict(input: Input): number;
}

/** The offline solution of [[0, 1ᵀ], [1, Ω + I/γ]]·[b; a] = [0; y] (eq. 3.21). */
export function fitLsSvm({ inputs, targets }: Samples, tuning: Hyperparameters): LsSvm {
  const count = inputs.length;
  const inverse = new Float64Array(count * count);
  const [weights, timesTargets, rowSums] = [0, 1, 2].map(() => new Float64Array(count));
  invertSystem(inputs, tuning, inverse, count);
  multiplyInto(timesTargets, inverse, count, new Float64Array(targets), count);
  multiplyInto(rowSums, inverse, count, new Float64Array(count).fill(1), count);
  const bias = solveInto(weights, timesTargets, rowSums, count);
  const total = sum(rowSums);
  return {
    weights,
    bias,
    // Cawley and Talbot: aᵢ over the i-th diagonal entry of the bordered system's inverse.
    leaveOneOut: weights.map((weight, i) => weight / (inverse[i * count + i] - rowSums[i] ** 2 / total)),
    predict: (input) => outputAt(inputs, { weights, bias }, tuning, input),
  };
}

export function outputAt(
  inputs: Samples['inputs'],
  { weights, bias }: Solution,
  { sigmaSquared }: Hyperparameters,
  input: Input,
): number {
  let output = bias;
  for (let i = 0; i < inputs.length; i++)
    output += weights[i] * Math.exp(-squaredDistance(inputs[i], input) / sigmaSquared);
  return output;
}
