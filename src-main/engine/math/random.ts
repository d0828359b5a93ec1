import seedrandom from 'seedrandom';

// Marsaglia and Tsang's ziggurat: 128 layers of equal area under the normal density.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const EDGES = layerEdges();
const HEIGHTS = EDGES.map((edge) => Math.exp(-0.5 * edge * edge));

function layerEdges(): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = LAYER_AREA / Math.exp(-0.5 * TAIL_START ** 2);
  edges[1] = TAIL_START;
  for (let i = 2; i < LAYERS; i++) {
    edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + Math.exp(-0.5 * edges[i - 1] ** 2)));
  }
  return edges;
}

/** xoshiro128++. The same labels give the same stream on every machine. */
export class Random {
  private readonly state: Int32Array;
  private readonly labels: readonly (string | number)[];

  constructor(...labels: (string | number)[]) {
    const seeder = seedrandom.alea(JSON.stringify(labels));
    this.labels = labels;
    this.state = Int32Array.of(seeder.int32() | 1, seeder.int32(), seeder.int32(), seeder.int32());
  }

  /** An independent stream, whatever has been drawn from this one. */
  fork(...labels: (string | number)[]): Random {
    return new Random(...this.labels, ...labels);
  }

  int32(): number {
    const state = this.state;
    const sum = (state[0] + state[3]) | 0;
    const result = (((sum << 7) | (sum >>> 25)) + state[0]) | 0;
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return result;
  }

  /** In the open interval (0, 1). */
  uniform(): number {
    return ((this.int32() >>> 0) + 0.5) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** One of 0 ... count - 1. */
  index(count: number): number {
    return Math.floor(count * this.uniform());
  }

  normal(): number {
    for (;;) {
      const bits = this.int32();
      const layer = bits & (LAYERS - 1);
      const x = ((bits >> 7) + 0.5) * 2 ** -24 * EDGES[layer];
      if (Math.abs(x) < EDGES[layer + 1]) return x;
      if (layer === 0) return Math.sign(x) * this.tail();
      if (this.between(HEIGHTS[layer], HEIGHTS[layer + 1]) < Math.exp(-0.5 * x * x)) return x;
    }
  }

  shuffleInPlace<Item>(items: Item[]): Item[] {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.index(i + 1);
      [items[i], items[j]] = [items[j], items[i]];
    }
    return items;
  }

  private tail(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return TAIL_START + excess;
    }
  }
}
