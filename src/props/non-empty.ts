/** Returns `undefined` for a map without entries. A manifest does not show the difference, so the model does not. */
export function nonEmpty<Value>(
  map: Readonly<Record<string, Value>> | undefined,
): Readonly<Record<string, Value>> | undefined {
  return map && Object.keys(map).length > 0 ? map : undefined;
}
