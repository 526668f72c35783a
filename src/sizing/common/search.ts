/** A binary search for the smallest whole number from `low` to `high` that passes. All larger ones must pass too. */
export function findSmallest(low: number, high: number, passes: (value: number) => boolean): number | undefined {
  if (!passes(high)) return undefined;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}

/** A binary search for the largest whole number from `low` to `high` that passes. All smaller ones must pass too. */
export function findLargest(low: number, high: number, passes: (value: number) => boolean): number | undefined {
  const found = findSmallest(0, high - low, (below) => passes(high - below));
  return found === undefined ? undefined : high - found;
}
