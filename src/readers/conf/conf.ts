import { listOptionRevisions, type OptionType } from '../../flink/catalogue';
import type { Misreading, Place } from '../../model/files-provenance';
import type { Setting } from '../common/setting';

/**
 * The result of reading a conf file in two ways: as its author meant it, and as Flink reads it. Each difference between
 * the two is a `Misreading`.
 */
export interface ParsedConf {
  /**
   * The settings as the author meant them. The rules check these settings, so that a key on a line that Flink skips is
   * not also reported as missing.
   */
  readonly settings: readonly Setting[];
  /**
   * The keys and values that Flink itself would load from the file. This is absent if Flink would fail to load the
   * file.
   */
  readonly loaded?: ReadonlyMap<string, string>;
  readonly misreadings: readonly Misreading[];
  /** Whether the file may have more settings than we can read, because it is a template or does not parse. */
  readonly mayHaveUnseenSettings: boolean;
  /** Each comment by its line in the text. */
  readonly comments: ReadonlyMap<number, string>;
}

/** A key's type in the newest version that has it. A key that no version has counts as a string. */
export function latestOptionType(key: string): OptionType {
  return listOptionRevisions(key).at(-1)?.type ?? 'string';
}

/** If quotes enclose the whole value, returns the text between them. */
export function stripQuotes(value: string): string | undefined {
  const match = /^"([^"]*)"$|^'([^']*)'$/.exec(value);
  return match ? (match[1] ?? match[2]) : undefined;
}

/**
 * Whether Flink keeps the quotes around a value as part of the value. Flink removes the quotes from lists and maps, and
 * it removes double quotes from JVM options.
 */
export function keepsQuotes(key: string, value: string): boolean {
  return !['list', 'map'].includes(latestOptionType(key)) && !(key.startsWith('env.java.') && value.startsWith('"'));
}

/**
 * Whether a text contains a Java stack trace. If `migrate-config-file.sh > config.yaml` fails, it leaves a stack trace
 * in the conf file.
 */
export function containsStackTrace(text: string): boolean {
  return /^[ \t]+at [\w$.<>/]+\([\w .:$]*\)/m.test(text);
}

export function createStackTraceMisreading(place: Place): Misreading {
  const remedy = 'restore the file; the command that was to write it has failed';
  return { kind: 'refused', ...place, cause: 'it holds a Java stack trace, not settings', remedy };
}

/** Reports each setting whose key an earlier setting has already set. Lines that Flink skips are ignored. */
export function findDuplicateKeys(settings: readonly Setting[]): Misreading[] {
  const values = new Map<string, string>();
  return settings.flatMap(({ key, value, file, line, isLost }): Misreading[] => {
    if (isLost) return [];
    const before = values.get(key);
    values.set(key, value);
    return before === undefined
      ? []
      : [{ kind: 'duplicate', file, line, key, effect: before === value ? 'none' : 'replaces' }];
  });
}
