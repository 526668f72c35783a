import { distance } from 'fastest-levenshtein';

/** Returns the candidate that a misspelt name most likely stands for, or `undefined` if none is close enough. */
export function suggestSpelling(name: string, candidates: Iterable<string>): string | undefined {
  return createSpellChecker(candidates)(name);
}

/** Like `suggestSpelling`, but faster if many names are checked against the same candidates. */
export function createSpellChecker(candidates: Iterable<string>): (name: string) => string | undefined {
  const spellings = Array.from(candidates, (candidate) => ({ candidate, known: withoutCaseAndSeparators(candidate) }));
  return (name) => {
    const typed = withoutCaseAndSeparators(name);
    let best: string | undefined;
    let fewest = countAllowedEdits(typed) + 1;
    for (const { candidate, known } of spellings) {
      const edits = Math.abs(known.length - typed.length) < fewest ? distance(typed, known) : fewest;
      if (edits < fewest) {
        best = candidate;
        fewest = edits;
      }
    }
    return best;
  };
}

/** Returns how many typos a name may have and still be recognised. A longer name may have more. */
function countAllowedEdits({ length }: string): number {
  if (length < 6) return 1;
  return length < 24 ? 2 : 3;
}

/**
 * Converts a name to lower case and removes its separators. Wrong case and wrong separators are the most common
 * mistakes, so they are not counted as typos.
 */
function withoutCaseAndSeparators(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}
