import { createHash } from 'node:crypto';

/** A short hash of plain data, for a name or an annotation that must change whenever the data does. */
export function shortHash(content: unknown): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 10);
}
