import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { FlinkplanError } from '../../flink/error';
import { decodeText, detectByteOrderMark, type Encoding } from '../../flink/text-encoding';
import { MIB } from '../../flink/units';
import type { Place } from '../../plan/plan';
import { findSmallest } from '../../sizing/common/search';

export const STDIN = '-';
const MAX_FILE_BYTES = 16 * MIB;

/** A file, or a text inside one, such as an entry of a ConfigMap. */
export interface Source {
  readonly file: string;
  /** As its author meant it: decoded, and with `\n` for each line break. */
  readonly text: string;
  /** Only for a whole file. */
  readonly bytes?: Uint8Array;
  /** Where a line of the text, counted from 1, stands. */
  placeOfLine(line: number): Required<Place>;
}

export function decodeSource(file: string, bytes: Uint8Array): Source {
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (text.includes('\0')) {
    throw new FlinkplanError(
      `${file} has NUL bytes: it is binary, or in UTF-32, or in UTF-16 without a byte-order mark. If it is text, save it as UTF-8`,
    );
  }
  return { file, text, bytes, placeOfLine: (line) => ({ file, line }) };
}

export function detectEncoding({ bytes }: Source): Encoding | undefined {
  return bytes && detectByteOrderMark(bytes);
}

/** Reads a file, or for `-` the standard input. */
export function loadSource(path: string): Source {
  const file = path === STDIN ? '<stdin>' : path;
  try {
    const descriptor = path === STDIN ? 0 : openSync(path, 'r');
    try {
      return decodeSource(file, readAll(descriptor, file));
    } finally {
      if (path !== STDIN) closeSync(descriptor);
    }
  } catch (error) {
    throw unreadable(file, error);
  }
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder; name a file in it',
  ELOOP: 'it is a loop of symbolic links',
};

/** A failure of the file system, in words. */
export function unreadable(file: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return syscall && code ? new FlinkplanError(`cannot read ${file}: ${CAUSES[code] ?? code}`) : error;
}

/** In pieces, because a pipe tells no size and need never end. */
function readAll(descriptor: number, file: string): Uint8Array {
  const stats = fstatSync(descriptor);
  const pieces: Buffer[] = [];
  for (let total = 0; Math.max(total, stats.size) <= MAX_FILE_BYTES;) {
    const piece = Buffer.allocUnsafe(stats.isFile() && stats.size > 0 ? Math.max(1, stats.size - total) : 65_536);
    const count = readPiece(descriptor, piece);
    if (count === 0) return Buffer.concat(pieces);
    pieces.push(Buffer.from(piece.subarray(0, count)));
    total += count;
  }
  throw new FlinkplanError(
    `${file} is larger than the limit of ${MAX_FILE_BYTES / MIB} MiB; split it, or leave it out`,
  );
}

function readPiece(descriptor: number, piece: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, piece);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows ends a pipe with an error, and a pipe that does not block has to be waited for.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** The line, from 1, of each offset in a text. */
export function createLineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => findSmallest(1, starts.length, (line) => (starts[line] ?? Infinity) > offset) ?? starts.length;
}
