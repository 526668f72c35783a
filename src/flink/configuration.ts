import { findOption } from './catalogue';
import { keysReadForOption, keyNameInVersion } from './key-renames';
import { parseDuration, parseSize } from './units';
import { parseBoolean, parseFloatingPoint, parseInteger } from './values';
import type { FlinkVersion } from './version';

/** Keys and values as a conf file holds them, and the Flink that reads them. */
export interface Configuration {
  readonly version: FlinkVersion;
  readonly config: Readonly<Record<string, string>>;
}

/** Thrown where Flink, too, would fail to read a value. */
export class UnreadableValueError extends Error {
  constructor(
    readonly key: string,
    expected: string,
  ) {
    super(`${key} is not ${expected} that Flink can read`);
  }
}

/** The key under which an option is set, which may be an older name. */
export function keyInUse({ version, config }: Configuration, key: string): string | undefined {
  return keysReadForOption(version, key).find((name) => Object.hasOwn(config, name));
}

/** The key to name in a message or a fix: the one in use, else this version's spelling. */
export function keyToReport(configuration: Configuration, key: string): string {
  return keyInUse(configuration, key) ?? keyNameInVersion(configuration.version, key) ?? key;
}

export function isSet(configuration: Configuration, key: string): boolean {
  return keyInUse(configuration, key) !== undefined;
}

/** The value that is set, else Flink's default. */
export function getString(configuration: Configuration, key: string): string | undefined {
  const name = keyToReport(configuration, key);
  return configuration.config[name] ?? findOption(configuration.version, name)?.default;
}

export function getBytes(configuration: Configuration, key: string, bareUnit = 1): number {
  return parseOrThrow(configuration, key, 'a size', (text) => parseSize(text, bareUnit));
}

export function getMillis(configuration: Configuration, key: string): number {
  return parseOrThrow(configuration, key, 'a duration', (text) => parseDuration(text, configuration.version));
}

export function getInteger(configuration: Configuration, key: string): number {
  return parseOrThrow(configuration, key, 'a whole number', parseInteger);
}

export function getNumber(configuration: Configuration, key: string): number {
  return parseOrThrow(configuration, key, 'a number', parseFloatingPoint);
}

/** Flink holds fractions as 32-bit floats and widens them before use, which shows in the last bytes of a size. */
export function getFraction(configuration: Configuration, key: string): number {
  return Math.fround(getNumber(configuration, key));
}

/** False for an option that the version lacks. */
export function getBoolean(configuration: Configuration, key: string): boolean {
  return getString(configuration, key) !== undefined && parseOrThrow(configuration, key, 'a boolean', parseBoolean);
}

/** The result, or nothing if it rests on a value that cannot be read. That value is a finding of its own. */
export function ifReadable<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof UnreadableValueError) return undefined;
    throw error;
  }
}

/** A count of slots or subtasks, if it is set to one that Flink could use. */
export function findPositiveCount(configuration: Configuration, key: string): number | undefined {
  const count = isSet(configuration, key) ? ifReadable(() => getInteger(configuration, key)) : undefined;
  return count !== undefined && count >= 1 && count < 2 ** 31 ? count : undefined;
}

/** Keys to set, or with `null` to remove. */
export type ConfigChanges = Record<string, string | null>;

export function withChanges({ version, config }: Configuration, changes: ConfigChanges): Configuration {
  const entries = Object.entries({ ...config, ...changes });
  return {
    version,
    config: Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== null)),
  };
}

function parseOrThrow<T>(
  configuration: Configuration,
  key: string,
  expected: string,
  parse: (text: string) => T | undefined,
): T {
  const value = parse(getString(configuration, key) ?? '');
  if (value === undefined) throw new UnreadableValueError(keyToReport(configuration, key), expected);
  return value;
}
