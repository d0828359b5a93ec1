/** The index of the last value at or below `x` in an ascending array; -1 if there is none. O(log n). */
export function lastAtOrBelow(values: ArrayLike<number>, x: number): number {
  let low = -1;
  for (let high = values.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}
