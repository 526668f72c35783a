import { closeSync, openSync, readSync } from 'node:fs';

/** The two bytes at the start are UTF-16's byte-order marks, behind which the words would not be found. */
const MAY_CONCERN_FLINK =
  /flink|jobmanager|taskmanager|-session\.sh|high-availability|restart-strategy|set '[\w-]+\.|(?:execution|state|parallelism|table|pipeline|heartbeat|classloader|reporter)\.[a-z]|^\xff\xfe|^\xfe\xff/i;

const LONGEST_WORD = 20;
const buffer = Buffer.allocUnsafe(2 ** 18);

/**
 * Whether a file has any word that Flink's files have. Most files of a repository end here, so this reuses one buffer,
 * and does not decode the text.
 */
export function mayConcernFlink(path: string): boolean {
  const descriptor = openSync(path, 'r');
  try {
    for (let position = 0; ; position += buffer.length - LONGEST_WORD) {
      const count = readSync(descriptor, buffer, 0, buffer.length, position);
      const text = buffer.toString('latin1', 0, count);
      if (MAY_CONCERN_FLINK.test(text)) return true;
      if (count < buffer.length || text.includes('\0')) return false;
    }
  } finally {
    closeSync(descriptor);
  }
}
