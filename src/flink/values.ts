import type { OptionDefinition } from './catalogue';
import { parseDuration, parseSize } from './units';
import type { FlinkVersion } from './version';

export function parseInteger(text: string): number | undefined {
  return /^[+-]?\d+$/.test(text) ? Number(text) : undefined;
}

/** Parses a number as Java does, which allows an `f` or a `d` at the end. */
export function parseFloatingPoint(text: string): number | undefined {
  const [, number] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i.exec(text.trim()) ?? [];
  return number === undefined ? undefined : Number(number);
}

export function parseBoolean(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
}

/** Parses a value by its option's type. Returns `undefined` if Flink would reject it. */
export function parseValue(
  version: FlinkVersion,
  option: OptionDefinition,
  text: string,
): string | number | boolean | undefined {
  switch (option.type) {
    case 'boolean':
      return parseBoolean(text);
    case 'integer':
      return parseInteger(text) === (Number(text) | 0) ? Number(text) : undefined;
    case 'long':
      return Math.abs(Number(text)) <= 2 ** 63 ? parseInteger(text) : undefined;
    case 'float':
      return parseFloatingPoint(text);
    case 'memory':
      return parseSize(text);
    case 'duration':
      return parseDuration(text, version);
    case 'enum':
      return option.values?.find((value) => value.toUpperCase() === text.toUpperCase());
    default:
      return text;
  }
}

/**
 * Formats a list as one value that works in both `flink-conf.yaml` and `config.yaml`. The items are joined by `;`, and
 * quoted if necessary.
 */
export function formatList(items: readonly string[]): string {
  return items.map((item) => (/^$|[;'"]|^[\s[]|\s$/.test(item) ? `'${item.replaceAll("'", "''")}'` : item)).join(';');
}
