import { withoutControlCharacters } from '../report/findings-text';

/** Writes one line to stderr. The text may come from a user's file. */
export function warn(text: string): void {
  process.stderr.write(`flinkplan: ${withoutControlCharacters(text)}\n`);
}
