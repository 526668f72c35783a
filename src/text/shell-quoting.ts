/** Text as one word of a shell command, quoted only if it needs to be. */
export function shellWord(text: string): string {
  return /^[\w@%+=:./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Text for a place that someone else puts between double quotes. */
export function escapeForDoubleQuotes(text: string): string {
  return text.replace(/["$`\\]/g, '\\$&');
}
