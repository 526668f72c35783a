import { quoteShellGlob, quoteShellWord } from './shell-quoting';

const XML_ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** The template helpers. Each escapes a user's text for one language, so that it is never read as syntax. */
export const ESCAPES: Readonly<Record<string, (text: unknown) => string>> = {
  shell: (text) => quoteShellWord(String(text)),
  shellGlob: (text) => quoteShellGlob(String(text)),
  /** Escapes a value for a `.properties` file, which Java reads as Latin-1. */
  properties: (text) =>
    String(text)
      .replace(/\\|^ /g, '\\$&')
      .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`),
  xml: escapeXml,
  /**
   * Escapes text for a Logback pattern in XML. Logback reads `:-` as the start of a default value, so `\_` is put
   * between the two characters. Logback drops `\_` from its output.
   */
  logback: (text) =>
    escapeXml(
      String(text)
        .replace(/[\\%()]/g, '\\$&')
        .replaceAll(':-', ':\\_-'),
    ),
  /** Puts the text in single quotes, because in double quotes fluentd would run `#{...}` as Ruby. */
  fluentd: (text) => `'${joinIntoOneLine(text).replace(/['\\]/g, '\\$&')}'`,
  /** Escapes Markdown text. The result is also safe in a table cell. */
  markdown: (text) => joinIntoOneLine(text).replace(/[\\`*_[\]<|~$&#]/g, '\\$&'),
  /**
   * Makes a Markdown code span that is safe in a table cell. Its delimiter is one backtick longer than the longest run
   * of backticks in the text.
   */
  code: (text) => {
    const content = joinIntoOneLine(text).replaceAll('|', '\\|');
    const fence = '`'.repeat(Math.max(0, ...(content.match(/`+/g) ?? []).map((run) => run.length)) + 1);
    return fence.length > 1 || content === '' ? `${fence} ${content} ${fence}` : `${fence}${content}${fence}`;
  },
};

function escapeXml(text: unknown): string {
  return String(text).replace(/[&<>"']/g, (character) => XML_ENTITIES[character] ?? character);
}

function joinIntoOneLine(text: unknown): string {
  return String(text).replace(/\s*[\r\n]\s*/g, ' ');
}
