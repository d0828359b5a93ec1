import type { Criterion } from '#shared/domain/criterion.ts';
import { resampleInto } from '../filter/resampling.ts';
import { Weights } from '../filter/weights.ts';
import { evenlySpaced } from '../math/interpolation.ts';
import type { Random } from '../math/random.ts';
import { mean, robustDeviation, sum } from '../math/statistics.ts';
import { type History, timeSpan, typicalCondition } from '../series/history.ts';
import { noiseLevel } from '../series/smoothing.ts';
import { Matcher, type MatchScales, type Placement } from './matcher.ts';
import { marginAt, type Track } from './track.ts';
import { windowOf } from './window.ts';

/** A bank trajectory, a position on it, a time stretch and a level offset. */
export interface MemoryParticle extends Placement {
  /** The unit's margin less the track's, at the unit's last measurement. */
  offset: number;
  weight: number;
}

interface Scored extends Placement {
  score: number;
  weight: number;
}

/** The shares of the history at which the filter takes a step. */
const STEPS = [0.7, 0.85, 1];
const REPLACED_SHARE = 0.5;
const LOG_STRETCH_CELL = 0.1;
const LOG_STRETCHES = evenlySpaced(-1.5, 1.5, 31);
/** Cells of starting position, in ages of the unit; the far ones are for a record that begins in mid-life. */
const SHIFT_EDGES = [-0.2, -0.05, 0.05, 0.25, 1, 4];
const TEMPERATURE_SD = 6;
const LEAST_CONDITION_WEIGHT = 0.02;

/** Lskaafi's memory particle filter: the weighted particles after the last measurement, none if no track fits. */
export function runMemoryFilter(
  history: History,
  tracks: readonly Track[],
  criterion: Criterion,
  count: number,
  random: Random,
): MemoryParticle[] {
  const scales = matchScales(history, tracks);
  const logPriors = conditionPriors(history, tracks);
  let particles: Scored[] = [];
  for (const share of STEPS) {
    const matcher = new Matcher(tracks, logPriors, windowOf(history, share, criterion), scales);
    const kept = heaviest(moveAlong(particles, matcher), Math.floor((1 - REPLACED_SHARE) * count));
    const fresh = drawMatches(matcher, tracks.length, scales.age, count - kept.length, random);
    particles = [...scaledToEffectiveSize(kept), ...scaledToEffectiveSize(fresh)];
  }
  const { ages, margins } = windowOf(history, 1, criterion);
  const total = sum(particles.map(({ weight }) => weight));
  return particles.map(({ track, stretch, shift, weight }) => {
    const position = shift + ages[ages.length - 1] / stretch;
    const offset = margins[margins.length - 1] - marginAt(tracks[track], position);
    return { track, stretch, shift, offset, weight: weight / total };
  });
}

/** Each particle moves on with the window; one that has run out of track is dropped. */
function moveAlong(particles: Scored[], matcher: Matcher): Scored[] {
  return particles
    .map((particle) => {
      const score = matcher.score(particle);
      return { ...particle, score, weight: particle.weight * Math.exp(score - particle.score) };
    })
    .filter(({ weight }) => weight > 0 && weight < Infinity);
}

function heaviest(particles: Scored[], count: number): Scored[] {
  return particles.sort((a, b) => b.weight - a.weight).slice(0, count);
}

/** Partial resampling: new particles around each track's best-matching positions, in proportion to the match. */
function drawMatches(
  matcher: Matcher,
  trackCount: number,
  age: number,
  count: number,
  random: Random,
): Scored[] {
  const shiftCells = SHIFT_EDGES.length - 1;
  const cellsPerTrack = LOG_STRETCHES.length * shiftCells;
  const placeIn = (cell: number, across: number, along: number): Placement => {
    const edge = cell % shiftCells;
    const logStretch = LOG_STRETCHES[Math.floor((cell % cellsPerTrack) / shiftCells)];
    return {
      track: Math.floor(cell / cellsPerTrack),
      stretch: Math.exp(logStretch + (across - 0.5) * LOG_STRETCH_CELL),
      shift: age * (SHIFT_EDGES[edge] + along * (SHIFT_EDGES[edge + 1] - SHIFT_EDGES[edge])),
    };
  };
  const logWidths = SHIFT_EDGES.slice(1).map((edge, i) => Math.log(edge - SHIFT_EDGES[i]));
  const centreScores = new Float64Array(trackCount * cellsPerTrack).map((_, cell) =>
    matcher.score(placeIn(cell, 0.5, 0.5)),
  );
  const cells = new Weights(centreScores.length);
  cells.logs.set(centreScores.map((score, cell) => score + logWidths[cell % shiftCells]));
  cells.normalise();
  return Array.from(resampleInto(new Uint32Array(count), cells.normalised, random), (cell) => {
    const placement = placeIn(cell, random.uniform(), random.uniform());
    const score = matcher.score(placement);
    // The importance weight makes up for having drawn by the score at the cell's centre.
    return { ...placement, score, weight: Math.exp(Math.min(score - centreScores[cell], 3)) };
  }).filter(({ weight }) => weight > 0);
}

/** Kept and new particles are two samples of one posterior; each counts for its effective size. */
function scaledToEffectiveSize(particles: Scored[]): Scored[] {
  const top = particles.reduce((most, { weight }) => Math.max(most, weight), 0);
  const weights = particles.map(({ weight }) => weight / top);
  const factor = sum(weights) / sum(weights.map((weight) => weight * weight));
  return particles.map((particle, i) => ({ ...particle, weight: factor * weights[i] }));
}

function matchScales(history: History, tracks: readonly Track[]): MatchScales {
  const starts = tracks.map((track) => marginAt(track, 0.05 * track.lifeAge));
  const range = Math.abs(mean(starts));
  return {
    noise: Math.max(noiseLevel(history) / Math.sqrt(Math.max(1, history.time.length / 12)), 5e-4 * range),
    offset: Math.max(Math.SQRT2 * robustDeviation(starts), (0.03 + 0.3 / tracks.length) * range),
    age: timeSpan(history) || 0.01 * Math.min(...tracks.map((track) => track.lifeAge)),
  };
}

/** The bank is narrowed softly: a cell tested at another temperature counts for less, never for nothing. */
function conditionPriors(history: History, tracks: readonly Track[]): Float64Array {
  const temperature = typicalCondition(history, 'temperature_c');
  return Float64Array.from(tracks, (track) => {
    const apart = (track.temperature - temperature) / TEMPERATURE_SD || 0;
    return Math.log(LEAST_CONDITION_WEIGHT + Math.exp(-0.5 * apart * apart));
  });
}
