import type { FleetUnit } from '#shared/domain/unit.ts';
import { naturalKey } from '#shared/natural-order.ts';
import { pagesOf } from '#shared/pages.ts';
import { call, onEvent } from './client.ts';

/** Parsing one answer with thousands of units would stall the page. */
const PAGE = 600;
const KEYS_AFTER_MS = 1500;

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
  if (known && json === null) return known;
  const units: FleetUnit[] = JSON.parse(json ?? '[]');
  // Made ahead, a page at a time, so that the first sort by name is as quick as the next.
  setTimeout(() => units.forEach(({ name }) => naturalKey(name)), KEYS_AFTER_MS);
  return { key, units };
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
