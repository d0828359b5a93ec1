import type { FleetUnit } from '#shared/domain/unit.ts';
import { call } from '../api/client.ts';
import { type Query, useLoaded } from './use-query.ts';

/** Parsing one answer with thousands of units would stall the page. */
const PAGE = 1500;

async function loadFleet(): Promise<FleetUnit[]> {
  const ids = await call('units.ids', {});
  const pages = Array.from({ length: Math.ceil(ids.length / PAGE) }, (_, page) =>
    ids.slice(page * PAGE, (page + 1) * PAGE),
  );
  return (
    await Promise.all(pages.map((page) => call('units.list', { from: page[0], to: page.at(-1) })))
  ).flat();
}

/** Every unit, kept current. */
export function useFleet(): Query<FleetUnit[]> {
  return useLoaded(() => ({}), loadFleet);
}
