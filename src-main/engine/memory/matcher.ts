import { marginAt, type Track } from './track.ts';
import type { Window } from './window.ts';

/** How a track is laid over the unit: the unit's age a is the track's age shift + a / stretch. */
export interface Placement {
  track: number;
  stretch: number;
  shift: number;
}

export interface MatchScales {
  /** Distances under this are noise. */
  noise: number;
  /** The usual difference in level between two units. */
  offset: number;
  /** The unit's age, against which a shift is judged. */
  age: number;
}

const STRETCH_SD = 0.3;
const SHIFT_SD = 0.1;
/** How many independent observations a window is worth. Its knots share slow errors, so this is few. */
const EVIDENCE = 5;

/** log density of Student's t with 4 degrees of freedom, less its constant. */
function heavyTailed(z: number): number {
  return -2.5 * Math.log(1 + (z * z) / 4);
}

/** Scores placements against one window of the unit. */
export class Matcher {
  private readonly tracks: readonly Track[];
  private readonly logPriors: Float64Array;
  private readonly window: Window;
  private readonly scales: MatchScales;

  constructor(tracks: readonly Track[], logPriors: Float64Array, window: Window, scales: MatchScales) {
    this.tracks = tracks;
    this.logPriors = logPriors;
    this.window = window;
    this.scales = scales;
  }

  /**
   * log(prior × likelihood), or -Infinity where the track has run out. With d the distance between the windows
   * once the level offset is fitted, the likelihood is (d² + noise²)^(-n/2): a normal one whose unknown scale is
   * integrated out, so that it is as sharp in Ah as in ohms.
   */
  score({ track, stretch, shift }: Placement): number {
    const { ages, margins, weights } = this.window;
    const along = this.tracks[track];
    if (shift + ages[ages.length - 1] / stretch >= along.lifeAge) return -Infinity;
    let offset = 0;
    let squares = 0;
    for (let k = 0; k < ages.length; k++) {
      const difference = margins[k] - marginAt(along, shift + ages[k] / stretch);
      offset += weights[k] * difference;
      squares += weights[k] * difference * difference;
    }
    const distanceSquared = Math.max(0, squares - offset * offset);
    return (
      this.logPriors[track] +
      heavyTailed(Math.log(stretch) / STRETCH_SD) +
      heavyTailed(shift / (SHIFT_SD * this.scales.age)) +
      heavyTailed(offset / this.scales.offset) -
      0.5 * Math.min(EVIDENCE, ages.length - 1) * Math.log(distanceSquared + this.scales.noise ** 2)
    );
  }
}
