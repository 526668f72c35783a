/** Makes text one word of a shell command. Quotes are added only if the text has a special character. */
export function quoteShellWord(text: string): string {
  return /^[\w@%+=:./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Like `quoteShellWord`, but each `*` is left outside the quotes so that the shell expands it. */
export function quoteShellGlob(pattern: string): string {
  return pattern.replace(/[^*]+/g, quoteShellWord);
}

/** Escapes text that another program will paste between double quotes in a shell command. */
export function escapeForDoubleQuotes(text: string): string {
  return text.replace(/["$`\\]/g, '\\$&');
}
