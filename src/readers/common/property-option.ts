/** Reads the word `-Dkey=value`, or the word `key=value` if the word before it is `-D`. */
export function parsePropertyOption(
  word: string,
  wordBefore: string | undefined,
): { key: string; value: string } | undefined {
  const [, key, value = ''] = /^-D([\w.-]+)=(.*)$/s.exec((wordBefore === '-D' ? '-D' : '') + word) ?? [];
  return key ? { key, value } : undefined;
}
