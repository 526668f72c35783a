/** Joins items as a sentence does: `a, b and c`. */
export function joinWords(items: readonly string[], conjunction = 'and'): string {
  const last = items.at(-1);
  if (last === undefined) return '';
  return items.length === 1 ? last : `${items.slice(0, -1).join(', ')} ${conjunction} ${last}`;
}

/** A number with its noun: `1 slot`, or `4 slots`. */
export function formatCountWithNoun(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
