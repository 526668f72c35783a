/**
 * Returns the map, or `undefined` if it has no entries. A manifest does not distinguish an empty map from an absent
 * one, so the model does not either.
 */
export function toUndefinedIfEmpty<Value>(
  map: Readonly<Record<string, Value>> | undefined,
): Readonly<Record<string, Value>> | undefined {
  return map && Object.keys(map).length > 0 ? map : undefined;
}
