/**
 * Finds the smallest whole number from `low` to `high` for which `passes` is true, or `undefined` if there is none.
 * This is a binary search, so `passes` must also be true for every larger number.
 */
export function findSmallest(low: number, high: number, passes: (value: number) => boolean): number | undefined {
  if (!passes(high)) return undefined;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}

/**
 * Finds the largest whole number from `low` to `high` for which `passes` is true, or `undefined` if there is none. This
 * is a binary search, so `passes` must also be true for every smaller number.
 */
export function findLargest(low: number, high: number, passes: (value: number) => boolean): number | undefined {
  const found = findSmallest(0, high - low, (below) => passes(high - below));
  return found === undefined ? undefined : high - found;
}
