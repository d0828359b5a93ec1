import type { FleetUnit } from '#shared/domain/unit.ts';
import { call } from '../api/client.ts';
import { type Query, useLoaded } from './use-query.ts';

/** Parsing one answer with thousands of units would stall the page. */
const PAGE = 1500;

async function loadFleet(): Promise<FleetUnit[]> {
  const units: FleetUnit[] = [];
  for (;;) {
    const page = await call('units.list', { after: units.at(-1)?.id, limit: PAGE });
    units.push(...page);
    if (page.length < PAGE) return units;
  }
}

/** Every unit, kept current. */
export function useFleet(): Query<FleetUnit[]> {
  return useLoaded(() => ({}), loadFleet);
}
