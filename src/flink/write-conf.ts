import { Document, Scalar } from 'yaml';
import type { Dialect } from './conf-file';

/**
 * Matches the booleans and numbers that Java prints exactly as they were written. Flink's start scripts need these
 * without quotes.
 */
const SAFE_LITERAL = /^(true|false|0|-?[1-9]\d{0,8}|(0\.(?!000)|[1-9]\d{0,5}\.)\d{0,7}[1-9])$/;
/**
 * Matches text that is safe to write without quotes. Text such as `010` or `1.10` needs quotes, because YAML would read
 * it as a number.
 */
const SAFE_TEXT = /^(?!(true|false|null|y|n|yes|no|on|off)$)([a-z/]|--?[a-z]|\d+ ?[g-nst])[ -~]*$/i;

/** Writes the text of a conf file, with one full key on each line, sorted by key. */
export function renderConfText(dialect: Dialect, config: Readonly<Record<string, string>>): string {
  const entries = Object.entries(config).sort(([a], [b]) => (a < b ? -1 : 1));
  if (dialect === 'flink-conf.yaml') return entries.map(([key, value]) => `${key}: ${value}\n`).join('');

  return entries.map(([key, value]) => renderYamlLine(key, value)).join('');
}

/** Rendered lines are cached, because rendering YAML is slow and most lines are the same in every deployment. */
const yamlLines = new Map<string, string>();

function renderYamlLine(key: string, value: string): string {
  const identity = `${key}\n${value}`;
  const line =
    yamlLines.get(identity) ??
    new Document(new Map([[key, toYamlScalar(value)]]))
      .toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity })
      .replace(UNPRINTABLE, toUnicodeEscape);
  yamlLines.set(identity, line);
  return line;
}

function toYamlScalar(value: string): Scalar {
  if (SAFE_LITERAL.test(value)) return new Scalar(JSON.parse(value));
  const scalar = new Scalar(value);
  if (!SAFE_TEXT.test(value)) scalar.type = Scalar.QUOTE_DOUBLE;
  return scalar;
}

/**
 * Matches the characters that must be escaped. Flink's YAML parser would otherwise refuse them, or read them as line
 * breaks.
 */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

function toUnicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
