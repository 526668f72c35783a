/** A list with at least one item. */
export type Group<Item> = [Item, ...Item[]];

/** Groups items by a key, and keeps their order. It stands in for `Map.groupBy`, which Node 20 does not have. */
export function groupBy<Item, GroupKey>(
  items: readonly Item[],
  getKey: (item: Item) => GroupKey,
): Map<GroupKey, Group<Item>> {
  const groups = new Map<GroupKey, Group<Item>>();
  for (const item of items) {
    const key = getKey(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
