import type { FleetUnit } from '#shared/domain/unit.ts';
import { loadFleet } from '../api/fleet.ts';
import { type Query, useLoaded } from './use-query.ts';

/** Every unit, kept current. */
export function useFleet(): Query<FleetUnit[]> {
  return useLoaded(() => ({}), loadFleet);
}
