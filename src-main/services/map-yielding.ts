import { setImmediate } from 'node:timers/promises';

const ITEMS_PER_TURN = 200;

/** As `map`, for reading the store once per unit of a large fleet: other requests are answered in between. */
export async function mapYielding<Item, Result>(
  items: readonly Item[],
  read: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) if (results.push(read(item)) % ITEMS_PER_TURN === 0) await setImmediate();
  return results;
}
