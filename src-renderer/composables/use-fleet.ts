import type { FleetUnit } from '#shared/domain/unit.ts';
import { pagesOf } from '#shared/pages.ts';
import { call } from '../api/client.ts';
import { type Query, useLoaded } from './use-query.ts';

/** Parsing one answer with thousands of units would stall the page. */
const PAGE = 1500;

async function loadFleet(): Promise<FleetUnit[]> {
  const pages = pagesOf(await call('units.ids', {}), PAGE);
  return (
    await Promise.all(pages.map((page) => call('units.list', { from: page[0], to: page.at(-1) })))
  ).flat();
}

/** Every unit, kept current. */
export function useFleet(): Query<FleetUnit[]> {
  return useLoaded(() => ({}), loadFleet);
}
