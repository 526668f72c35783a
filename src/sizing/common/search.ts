/** The least whole number in `low..high` that passes, given that every larger one in that span does. */
export function findSmallest(low: number, high: number, passes: (value: number) => boolean): number | undefined {
  if (!passes(high)) return undefined;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}

/** The greatest whole number in `low..high` that passes, given that every smaller one in that span does. */
export function findLargest(low: number, high: number, passes: (value: number) => boolean): number | undefined {
  const found = findSmallest(0, high - low, (below) => passes(high - below));
  return found === undefined ? undefined : high - found;
}
