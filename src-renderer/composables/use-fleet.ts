import type { FleetUnit } from '#shared/domain/unit.ts';
import { pagesOf } from '#shared/pages.ts';
import { call } from '../api/client.ts';
import { type Query, useLoaded } from './use-query.ts';

/** Parsing one answer with thousands of units would stall the page. */
const PAGE = 500;

interface Page {
  key: string;
  units: FleetUnit[];
}

/** Kept from view to view, so that only pages that have changed are sent again. */
let last: { pages: Page[]; fleet: FleetUnit[] } = { pages: [], fleet: [] };

async function loadPage(ids: number[], known?: Page): Promise<Page> {
  const { key, units } = await call('units.page', {
    from: ids[0],
    to: ids[ids.length - 1],
    known: known?.key,
  });
  return known && !units ? known : { key, units: units ?? [] };
}

async function loadFleet(): Promise<FleetUnit[]> {
  const before = last;
  const spans = pagesOf(await call('units.ids', {}), PAGE);
  const pages = await Promise.all(spans.map((ids, i) => loadPage(ids, before.pages[i])));
  const isSame = pages.length === before.pages.length && pages.every((page, i) => page === before.pages[i]);
  last = isSame ? before : { pages, fleet: pages.flatMap(({ units }) => units) };
  return last.fleet;
}

/** Every unit, kept current. */
export function useFleet(): Query<FleetUnit[]> {
  return useLoaded(() => ({}), loadFleet);
}
