import type { Random } from '../math/random.ts';
import { KERNEL_BASE64 } from './kernel-bytes.ts';

// Node's types leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: KernelExports };
};

/** See assembly/kernels.ts. */
type KernelExports = Record<'BLOCK' | 'SEEDS' | 'LEVELS' | 'FACTORS' | 'SUMS', { value: number }> & {
  memory: { buffer: ArrayBuffer };
  diffuse: (count: number, sd: number, logSd: number) => void;
  weigh: (count: number, measured: number, sd: number) => void;
};

const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
const BLOCK = kernels.BLOCK.value;
// Scratch space: no result depends on what an earlier call left here.
const seeds = new Int32Array(kernels.memory.buffer, kernels.SEEDS.value, 16);
const blockLevels = new Float64Array(kernels.memory.buffer, kernels.LEVELS.value, BLOCK);
const blockFactors = new Float64Array(kernels.memory.buffer, kernels.FACTORS.value, BLOCK);
const blockSums = new Float64Array(kernels.memory.buffer, kernels.SUMS.value, 4);

function part(column: Float64Array, start: number, size: number): Float64Array {
  return size === column.length ? column : column.subarray(start, start + size);
}

/** In place on the first `count` particles: level += sd·ε₁ and pace ·= exp(logSd·ε₂), with fresh normal ε. */
export function diffuse(
  levels: Float64Array,
  paces: Float64Array,
  count: number,
  sd: number,
  logSd: number,
  random: Random,
): void {
  for (let i = 0; i < seeds.length; i++) seeds[i] = random.int32();
  for (let start = 0; start < count; start += BLOCK) {
    const size = Math.min(BLOCK, count - start);
    blockLevels.set(part(levels, start, size));
    blockFactors.set(part(paces, start, size));
    kernels.diffuse(size, sd, logSd);
    levels.set(part(blockLevels, 0, size), start);
    paces.set(part(blockFactors, 0, size), start);
  }
}

export interface WeightSums {
  /** Σw and Σw² of the new weights. */
  total: number;
  squares: number;
  /** Σw·e and Σw·e² under the old weights, with e = measured - level. */
  error: number;
  squaredError: number;
}

/** In place: w /= (1 + z²/7)⁴ with z = (measured - level) / sd. */
export function weighByStudent(
  weights: Float64Array,
  levels: Float64Array,
  measured: number,
  sd: number,
): WeightSums {
  const sums = { total: 0, squares: 0, error: 0, squaredError: 0 };
  for (let start = 0; start < weights.length; start += BLOCK) {
    const size = Math.min(BLOCK, weights.length - start);
    blockLevels.set(part(levels, start, size));
    blockFactors.set(part(weights, start, size));
    kernels.weigh(size, measured, sd);
    weights.set(part(blockFactors, 0, size), start);
    sums.total += blockSums[0];
    sums.squares += blockSums[1];
    sums.error += blockSums[2];
    sums.squaredError += blockSums[3];
  }
  return sums;
}
