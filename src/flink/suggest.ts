import { distance } from 'fastest-levenshtein';

/** The candidate that a name is most likely a slip for, if any is near enough. */
export function likelyMeant(name: string, candidates: Iterable<string>): string | undefined {
  return speller(candidates)(name);
}

/** `likelyMeant`, for many names among the same candidates. */
export function speller(candidates: Iterable<string>): (name: string) => string | undefined {
  const spellings = Array.from(candidates, (candidate) => ({ candidate, known: simplified(candidate) }));
  return (name) => {
    const typed = simplified(name);
    let [best, fewest]: [string | undefined, number] = [undefined, typed.length < 6 ? 2 : typed.length < 24 ? 3 : 4];
    for (const { candidate, known } of spellings) {
      const edits = Math.abs(known.length - typed.length) < fewest ? distance(typed, known) : fewest;
      if (edits < fewest) [best, fewest] = [candidate, edits];
    }
    return best;
  };
}

/** Case and the choice of separator are the commonest slips, and count for nothing. */
function simplified(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}
