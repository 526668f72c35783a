export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** What a byte-order mark announces, if there is one. */
export function detectByteOrderMark([first, second, third]: Uint8Array): Encoding | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** A file's text as its author meant it: by its byte-order mark, else as UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(detectByteOrderMark(bytes) ?? 'utf-8').decode(bytes);
}
