const MOST_KEYS_KEPT = 100_000;
const keys = new Map<string, string>();

/** Text that sorts B2 before B10 by plain comparison, which for thousands of names is several times quicker than a collator. */
export function naturalKey(text: string): string {
  let key = keys.get(text);
  if (key !== undefined) return key;
  if (keys.size > MOST_KEYS_KEPT) keys.clear();
  key = text
    .normalize('NFD')
    .toLowerCase()
    .replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  keys.set(text, key);
  return key;
}

export function compareNaturally(a: string, b: string): number {
  const [first, second] = [naturalKey(a), naturalKey(b)];
  return first < second ? -1 : Number(first > second);
}
