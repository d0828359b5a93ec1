import { InputError } from '#shared/errors.ts';
import type { Method } from './method.ts';
import { auto } from './methods/auto.ts';
import { forest } from './methods/forest.ts';
import { fusionMpf } from './methods/fusion-mpf.ts';
import { fusionNf } from './methods/fusion-nf.ts';
import { fusionNn } from './methods/fusion-nn.ts';
import { fusionRnf } from './methods/fusion-rnf.ts';
import { gpr } from './methods/gpr.ts';
import { mpf } from './methods/mpf.ts';
import { nf } from './methods/nf.ts';
import { nn } from './methods/nn.ts';
import { nnTime } from './methods/nn-time.ts';
import { pf } from './methods/pf.ts';
import { pfRegen } from './methods/pf-regen.ts';
import { poly } from './methods/poly.ts';
import { rnf } from './methods/rnf.ts';
import { rnn } from './methods/rnn.ts';
import { rvm } from './methods/rvm.ts';

/** In the order in which they are offered. */
export const METHODS: readonly Method[] = [
  auto,
  forest,
  mpf,
  pf,
  pfRegen,
  fusionNn,
  fusionNf,
  fusionRnf,
  fusionMpf,
  nn,
  nf,
  rnf,
  rnn,
  rvm,
  gpr,
  poly,
  nnTime,
];

export function findMethod(id: string): Method {
  const method = METHODS.find((candidate) => candidate.id === id.toLowerCase());
  if (method) return method;
  throw new InputError(
    `There is no method "${id}". Choose from ${METHODS.map((known) => known.id).join(', ')}.`,
  );
}
