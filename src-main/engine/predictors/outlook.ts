import type { Exhibit } from '#shared/domain/forecast.ts';
import { tracksOf } from '../memory/recall.ts';
import { CannotForecast, type ForecastContext } from '../prognosis/method.ts';
import { situationOf } from './clock.ts';
import {
  centralPath,
  type Committee,
  inputsOf,
  runPath,
  trainCommittee,
  type Trial,
  tunedWeights,
} from './committee.ts';
import { distanceToNearest, ERROR_SCORES, expectedError, type Miss } from './life-error.ts';
import type { Network } from './network.ts';
import { endingAt, type Path } from './path.ts';
import { Run } from './run.ts';

/** A network structure, under a key that names it and its settings. */
export interface Predictor {
  key: string;
  network: Network;
  exhibits?: (outlook: Outlook) => Exhibit[];
}

/** What a predictor expects of a unit. */
export interface Outlook {
  committee: Committee;
  /** The unit as the networks see it now. */
  inputs: Float64Array;
  /** Whether no trial on the bank was of a unit in anything like this state. */
  isStranger: boolean;
  /** The tuned weights of the member with the middle forecast. */
  spokesman: Float64Array;
  /** The mean size of the log error in remaining life. */
  error: number;
  /** One path for each of `LIFE_LEVELS`, in that order. */
  paths: Path[];
}

/** In standard deviations of the inputs. */
const STRANGE = 1.5;

export function outlookOf({ key, network }: Predictor, context: ForecastContext): Outlook {
  const { history, bank, cache } = context;
  const tracks = tracksOf(bank, cache);
  if (tracks.length === 0)
    throw new CannotForecast('No cell in the bank has reached, or come near, the threshold.');
  const { committee, misses } = cache.trained(bank, key, (random) => {
    const trained = trainCommittee(network, bank, tracks, random);
    return { committee: trained, misses: missesOf(trained) };
  });
  const run = new Run(committee.network, committee.encoding, committee.oldest);
  const situation = situationOf(history, committee.gauge);
  const weights = tunedWeights(committee, committee.members, history, run);
  const opinions = weights.map((each) => runPath(committee, each, history, situation, run));
  const central = centralPath(opinions);
  const inputs = inputsOf(situation, committee.encoding);
  const error = expectedError(misses, inputs);
  const { start, life } = central;
  const paths = Array.from(ERROR_SCORES, (score) =>
    endingAt(central, start + (life - start) * Math.exp(error * score)),
  );
  const distances = opinions.map((opinion) => Math.abs(opinion.life - life) || 0);
  const isStranger = misses.length > 0 && distanceToNearest(misses, inputs) > STRANGE;
  return {
    committee,
    inputs,
    isStranger,
    spokesman: weights[distances.indexOf(Math.min(...distances))],
    error,
    paths,
  };
}

function missesOf({ trials, gauge, encoding }: Committee): Miss[] {
  const groups = Map.groupBy(trials, ({ track }: Trial) => track);
  return [...groups.values()].flatMap((group) =>
    group.map(({ seen, track, path }) => ({
      traits: inputsOf(situationOf(seen, gauge), encoding),
      error: Math.log((seen.time[0] + track.lifeAge - path.start) / (path.life - path.start)),
      weight: 1 / group.length,
    })),
  );
}
