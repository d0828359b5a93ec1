import { resampleInto } from '../filter/resampling.ts';
import { Weights } from '../filter/weights.ts';
import { evenlySpaced } from '../math/interpolation.ts';
import type { Random } from '../math/random.ts';
import type { Matcher } from './matcher.ts';

const LOG_STRETCH_CELL = 0.125;
const STRETCHES = evenlySpaced(-1.5, 1.5, 25).map(Math.exp);
/** Cells of starting position, in ages of the unit; the far ones are for a record that begins in mid-life. */
const SHIFT_EDGES = [-0.2, -0.05, 0.05, 0.25, 1, 4];
const SHIFT_CELLS = SHIFT_EDGES.length - 1;
const CELLS_PER_TRACK = STRETCHES.length * SHIFT_CELLS;
/** Keeps one lucky draw in a poor cell from outweighing all others. */
const MOST_LOG_SURPRISE = 3;

function stretchIn(cell: number): number {
  return STRETCHES[Math.floor(cell / SHIFT_CELLS)];
}

function shiftIn(cell: number, along: number): number {
  const edge = cell % SHIFT_CELLS;
  return SHIFT_EDGES[edge] + along * (SHIFT_EDGES[edge + 1] - SHIFT_EDGES[edge]);
}

/** The memory filter's particles as parallel arrays, of which the first `size` are alive. */
export class Cloud {
  size = 0;
  readonly track: Int32Array;
  readonly stretch: Float64Array;
  readonly shift: Float64Array;
  readonly weight: Float64Array;
  /** Each particle's `Matcher.fit` at the last step. */
  private readonly fit: Float64Array;

  constructor(capacity: number) {
    this.track = new Int32Array(capacity);
    this.stretch = new Float64Array(capacity);
    this.shift = new Float64Array(capacity);
    this.weight = new Float64Array(capacity);
    this.fit = new Float64Array(capacity);
  }

  /** Each particle moves on with the window; one that has run out of track is left with weight 0. */
  moveAlong(matcher: Matcher): void {
    const { track, stretch, shift, weight, fit } = this;
    for (let i = 0; i < this.size; i++) {
      const next = matcher.fit(track[i], stretch[i], shift[i]);
      weight[i] *= Math.exp(next - fit[i]);
      fit[i] = next;
    }
  }

  /** Drops the particles that have run out or are furthest off, so that at most `most` stay. */
  keepHeaviest(most: number): void {
    const { track, stretch, shift, weight, fit } = this;
    const least = this.size > most ? weight.slice(0, this.size).sort()[this.size - most - 1] : 0;
    let kept = 0;
    for (let i = 0; i < this.size; i++) {
      if (!(weight[i] > least && weight[i] < Infinity)) continue;
      track[kept] = track[i];
      stretch[kept] = stretch[i];
      shift[kept] = shift[i];
      fit[kept] = fit[i];
      weight[kept++] = weight[i];
    }
    this.size = kept;
    this.scaleToEffectiveSize(0);
  }

  /**
   * Partial resampling: fills the free places with particles around each track's best-matching positions, in
   * proportion to the match. Positions come from a grid of stretches and shifts, of which every `stride`-th is tried.
   */
  refill(matcher: Matcher, stride: number, random: Random): void {
    const { age } = matcher.scales;
    const priors = new Float64Array(CELLS_PER_TRACK).map((_, cell) =>
      matcher.placementPrior(stretchIn(cell), age * shiftIn(cell, 0.5)),
    );
    const logWidths = priors.map((_, cell) => Math.log(shiftIn(cell, 1) - shiftIn(cell, 0)));
    const scores = new Float64Array(Math.ceil((matcher.tracks.length * CELLS_PER_TRACK) / stride));
    const cells = new Weights(scores.length);
    for (let i = 0; i < scores.length; i++) {
      const track = Math.floor((i * stride) / CELLS_PER_TRACK);
      const cell = i * stride - track * CELLS_PER_TRACK;
      scores[i] = priors[cell] + matcher.fit(track, stretchIn(cell), age * shiftIn(cell, 0.5));
      cells.logs[i] = scores[i] + logWidths[cell];
    }
    cells.normalise();

    const first = this.size;
    for (const pick of resampleInto(new Uint32Array(this.track.length - first), cells.normalised, random)) {
      const track = Math.floor((pick * stride) / CELLS_PER_TRACK);
      const cell = pick * stride - track * CELLS_PER_TRACK;
      const stretch = stretchIn(cell) * Math.exp((random.uniform() - 0.5) * LOG_STRETCH_CELL);
      const shift = age * shiftIn(cell, random.uniform());
      const fit = matcher.fit(track, stretch, shift);
      // The importance weight makes up for having drawn by the score at the cell's centre.
      const surprise = fit + matcher.placementPrior(stretch, shift) - scores[pick];
      const weight = Math.exp(Math.min(surprise, MOST_LOG_SURPRISE));
      if (!(weight > 0)) continue;
      this.track[this.size] = track;
      this.stretch[this.size] = stretch;
      this.shift[this.size] = shift;
      this.fit[this.size] = fit;
      this.weight[this.size++] = weight;
    }
    this.scaleToEffectiveSize(first);
  }

  /** Kept and new particles are two samples of one posterior; each counts for its effective size. */
  private scaleToEffectiveSize(first: number): void {
    const { weight, size } = this;
    let top = 0;
    for (let i = first; i < size; i++) top = Math.max(top, weight[i]);
    let total = 0;
    let squares = 0;
    for (let i = first; i < size; i++) {
      total += weight[i] /= top;
      squares += weight[i] * weight[i];
    }
    for (let i = first; i < size; i++) weight[i] *= total / squares;
  }
}
