import { InputError } from '#shared/errors.ts';
import type { Method } from './method.ts';
import { ENSEMBLE_METHODS } from './methods/auto.ts';
import { DATA_DRIVEN_METHODS } from './methods/data-driven-list.ts';
import { mpf } from './methods/mpf.ts';
import { pf } from './methods/pf.ts';
import { REGENERATION_METHODS } from './methods/regeneration-list.ts';

export const METHODS: readonly Method[] = [
  ...ENSEMBLE_METHODS,
  mpf,
  pf,
  ...REGENERATION_METHODS,
  ...DATA_DRIVEN_METHODS,
];

export function findMethod(id: string): Method {
  const method = METHODS.find((candidate) => candidate.id === id.toLowerCase());
  if (method) return method;
  throw new InputError(
    `There is no method "${id}". Choose from ${METHODS.map((known) => known.id).join(', ')}.`,
  );
}
