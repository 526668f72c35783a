import { shellWord } from './shell-quoting';

const XML_ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** One helper for each language that templates write, so that a user's text stays text in it. */
export const ESCAPES: Readonly<Record<string, (text: unknown) => string>> = {
  shell: (text) => shellWord(String(text)),
  /** A value in a `.properties` file, which Java reads as Latin-1. */
  properties: (text) =>
    String(text)
      .replace(/\\|^ /g, '\\$&')
      .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`),
  xml,
  /** Text in a logback pattern, in XML. Logback swallows `\_`, which keeps `:-` from starting a default value. */
  logback: (text) =>
    xml(
      String(text)
        .replace(/[\\%()]/g, '\\$&')
        .replaceAll(':-', ':\\_-'),
    ),
  /** In single quotes, as fluentd runs `#{...}` in double ones as Ruby. */
  fluentd: (text) => `'${oneLine(text).replace(/['\\]/g, '\\$&')}'`,
  /** Prose, also in a table cell. */
  markdown: (text) => oneLine(text).replace(/[\\`*_[\]<|~$&#]/g, '\\$&'),
  /** A code span, also in a table cell. Its fence is longer than any run of backticks inside. */
  code: (text) => {
    const content = oneLine(text).replaceAll('|', '\\|');
    const fence = '`'.repeat(Math.max(0, ...(content.match(/`+/g) ?? []).map((run) => run.length)) + 1);
    return fence.length > 1 || content === '' ? `${fence} ${content} ${fence}` : `${fence}${content}${fence}`;
  },
};

function xml(text: unknown): string {
  return String(text).replace(/[&<>"']/g, (character) => XML_ENTITIES[character] ?? character);
}

function oneLine(text: unknown): string {
  return String(text).replace(/\s*[\r\n]\s*/g, ' ');
}
