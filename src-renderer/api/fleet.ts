import type { FleetUnit } from '#shared/domain/unit.ts';
import { pagesOf } from '#shared/pages.ts';
import { call, onEvent } from './client.ts';

/** Parsing one answer with thousands of units would stall the page. */
const PAGE = 1000;

interface Page {
  key: string;
  units: FleetUnit[];
}

/** Kept from view to view, so that only pages that have changed are sent again. */
let last: { pages: Page[]; fleet: FleetUnit[] } = { pages: [], fleet: [] };

async function loadPage(ids: number[], known?: Page): Promise<Page> {
  const { key, json } = await call('units.page', {
    from: ids[0],
    to: ids[ids.length - 1],
    known: known?.key,
  });
  return known && json === null ? known : { key, units: JSON.parse(json ?? '[]') };
}

async function fetchFleet(): Promise<FleetUnit[]> {
  const before = last;
  const spans = pagesOf(await call('units.ids', {}), PAGE);
  const pages = await Promise.all(spans.map((ids, i) => loadPage(ids, before.pages[i])));
  const isSame = pages.length === before.pages.length && pages.every((page, i) => page === before.pages[i]);
  last = isSame ? before : { pages, fleet: pages.flatMap(({ units }) => units) };
  // Sorting and drawing it get a task of their own.
  await new Promise((resume) => setTimeout(resume));
  return last.fleet;
}

const PREFETCH_KEEPS_MS = 5000;
let prefetched: Promise<FleetUnit[] | undefined> | undefined;

/** For the first `loadFleet`, if that comes soon and nothing has changed meanwhile. */
export function prefetchFleet(): void {
  prefetched = fetchFleet().catch(() => undefined);
  setTimeout(() => (prefetched = undefined), PREFETCH_KEEPS_MS);
  onEvent(({ type }) => type === 'jobs' || (prefetched = undefined));
}

export async function loadFleet(): Promise<FleetUnit[]> {
  const early = prefetched;
  prefetched = undefined;
  return (await early) ?? fetchFleet();
}
