import { FlinkplanError } from '../../flink/error';
import { decodeText, detectByteOrderMark, type Encoding } from '../../flink/text-encoding';
import type { Place } from '../../model/files-provenance';
import { findSmallest } from '../../sizing/common/search';

/** A file, or a text inside one, such as an entry of a ConfigMap. */
export interface Source {
  readonly file: string;
  /** The decoded text, with `\n` for every line break. */
  readonly text: string;
  /** The raw bytes. They are present only for a whole file. */
  readonly bytes?: Uint8Array;
  /** The files that Helm has made this text from. `placeOfLine` leads into them. */
  readonly renderedFrom?: readonly Source[];
  /** Translates a line of the text, counted from 1, to its place in the file. */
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

/** Makes a source of a text that starts on a line of another source, such as a here-document. */
export function toExcerpt(source: Source, firstLine: number, text: string): Source {
  return { file: source.file, text, placeOfLine: (line) => source.placeOfLine(firstLine + line - 1) };
}

/** Takes the indentation of a text's first line off every line. */
export function removeCommonIndent(text: string): string {
  const [indent = ''] = /^[ \t]*(?=\S)/m.exec(text) ?? [];
  return text
    .split('\n')
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .join('\n');
}

/** The encoding that the file's byte-order mark names, if it has one. */
export function detectEncoding({ bytes }: Source): Encoding | undefined {
  return bytes && detectByteOrderMark(bytes);
}

/** Returns a function that tells on which line, counted from 1, an offset in the text lies. */
export function createLineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => findSmallest(1, starts.length, (line) => (starts[line] ?? Infinity) > offset) ?? starts.length;
}
