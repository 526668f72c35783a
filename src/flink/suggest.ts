import { distance } from 'fastest-levenshtein';

/** The candidate that a name is most likely a slip for, if any is near enough. */
export function suggestSpelling(name: string, candidates: Iterable<string>): string | undefined {
  return createSpellChecker(candidates)(name);
}

/** `likelyMeant`, for many names among the same candidates. */
export function createSpellChecker(candidates: Iterable<string>): (name: string) => string | undefined {
  const spellings = Array.from(candidates, (candidate) => ({ candidate, known: withoutCaseAndSeparators(candidate) }));
  return (name) => {
    const typed = withoutCaseAndSeparators(name);
    let [best, fewest]: [string | undefined, number] = [undefined, typed.length < 6 ? 2 : typed.length < 24 ? 3 : 4];
    for (const { candidate, known } of spellings) {
      const edits = Math.abs(known.length - typed.length) < fewest ? distance(typed, known) : fewest;
      if (edits < fewest) [best, fewest] = [candidate, edits];
    }
    return best;
  };
}

/** Case and the choice of separator are the commonest slips, and count for nothing. */
function withoutCaseAndSeparators(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}
