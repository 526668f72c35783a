import {
  findOption,
  listKeysThatFallBackTo,
  listOptionRevisions,
  type OptionDefinition,
  type OptionType,
} from './catalogue';
import { supports } from './features';
import { findCurrentNameOfRenamedKey, keysReadForOption } from './key-renames';
import { Key } from './keys';
import { MemoryKey } from './memory-keys';
import { KIB, parseSize } from './units';
import { parseValue } from './values';
import type { FlinkVersion } from './version';

/** What Flink accepts for an option. */
export interface ExpectedValue {
  /** The accepted values, worded to complete the sentence "Flink expects ...". */
  readonly description: string;
  /** The accepted names, if the option takes one from a list. */
  readonly choices?: readonly string[];
}

const EXPECTED_BY_TYPE: Readonly<Partial<Record<OptionType, string>>> = {
  boolean: 'true or false',
  integer: 'a whole number of 32 bits',
  long: 'a whole number',
  float: 'a number',
  memory: 'a whole number with a unit such as k, m or g',
  duration: 'a whole number with a unit such as ms, s, min or h',
};

/** A check that Flink makes in addition to the option's type. It returns `undefined` if the value passes. */
type Constraint = (text: string, version: FlinkVersion) => ExpectedValue | undefined;

const CONSTRAINTS: Readonly<Record<string, Constraint>> = {
  ...Object.fromEntries(Object.values(Key.port).map((key) => [key, checkPortNumbers])),
  [Key.slots]: (text) => checkAtLeast(1, text),
  [Key.network.floatingBuffers]: (text) => checkAtLeast(1, text),
  [Key.network.overdraftBuffers]: (text) => checkAtLeast(0, text),
  [Key.network.requiredPerGate]: (text) => checkAtLeast(1, text),
  [Key.network.buffersPerChannel]: (text, version) =>
    checkAtLeast(supports(version, 'zeroBuffersPerChannel') ? 0 : 1, text),
  [MemoryKey.taskManager.segmentSize]: (text) => {
    const bytes = parseSize(text) ?? 0;
    return bytes >= 4 * KIB && Number.isInteger(Math.log2(bytes))
      ? undefined
      : { description: 'a power of two from 4k' };
  },
  [Key.classLoading.order]: (text) => checkOneOf(['child-first', 'parent-first'], text),
  [Key.ha.type]: (text, version) => {
    // Flink also accepts `standalone` and `factory_class`, but they are not worth suggesting.
    if (/^(standalone|factory_class)$/i.test(text)) return undefined;
    return checkNameOrClass(
      ['none', 'zookeeper', ...(supports(version, 'kubernetesHaAlias') ? ['kubernetes'] : [])],
      text,
    );
  },
  [Key.stateBackend]: (text, version) => {
    const names = [
      ...(supports(version, 'hashMapBackend') ? ['hashmap'] : []),
      ...(supports(version, 'legacyBackendNames') ? ['filesystem', 'jobmanager'] : []),
      'rocksdb',
      ...(supports(version, 'forStBackendJar') ? ['forst'] : []),
    ];
    return checkNameOrClass(names, text);
  },
  [Key.restart.type]: (text, version) => {
    // Flink also accepts `off` and `disable` for `none`, and each name without its dash.
    const name = text.replace(/^(off|disable)$/i, 'none').replace(/^(fixed|failure|exponential)(?=[dr])/i, '$1-');
    const exponential = supports(version, 'exponentialDelayRestart') ? ['exponential-delay'] : [];
    return checkNameOrClass(['none', 'fixed-delay', 'failure-rate', ...exponential], name);
  },
};

function checkAtLeast(minimum: number, text: string): ExpectedValue | undefined {
  return Number(text) >= minimum ? undefined : { description: `a whole number from ${minimum}` };
}

function checkOneOf(names: readonly string[], text: string): ExpectedValue | undefined {
  return names.includes(text.toLowerCase()) ? undefined : expectOneOf(names);
}

/**
 * Checks that a value is among the given names, and returns what Flink expects if it is not. A value with a dot always
 * passes, because it names a factory class, which we cannot check.
 */
function checkNameOrClass(names: readonly string[], text: string): ExpectedValue | undefined {
  return text.includes('.') ? undefined : checkOneOf(names, text);
}

function checkPortNumbers(text: string): ExpectedValue | undefined {
  return text.match(/\d+/g)?.some((port) => Number(port) > 65_535) ? { description: 'ports up to 65535' } : undefined;
}

function expectOneOf(choices: readonly string[]): ExpectedValue {
  return { description: `one of ${choices.join(', ')}`, choices };
}

/**
 * Returns the option definition that this version uses to parse a key's value. The key may be an older name of the
 * option.
 */
export function findOptionDefinition(version: FlinkVersion, key: string): OptionDefinition | undefined {
  const option = findOption(version, findCurrentNameOfRenamedKey(version, key) ?? key);
  if (option?.type !== 'string') return option;
  // Old versions declare a size as a string, and then parse it in the same way as newer versions parse a size.
  const isSize = [key, ...listKeysThatFallBackTo(key)].some(
    (name) => listOptionRevisions(name).at(-1)?.type === 'memory',
  );
  return isSize ? { ...option, type: 'memory' } : option;
}

/**
 * Checks a value for a key. If Flink would reject the value, this returns what Flink expects instead. Otherwise it
 * returns `undefined`.
 */
export function checkValue(version: FlinkVersion, key: string, text: string): ExpectedValue | undefined {
  const option = findOptionDefinition(version, key);
  if (!option || text === option.default) return undefined;
  if (parseValue(version, option, text) === undefined) {
    const description = EXPECTED_BY_TYPE[option.type];
    return description ? { description } : expectOneOf(option.values ?? []);
  }
  const constraint = Object.entries(CONSTRAINTS).find(([name]) => keysReadForOption(version, name).includes(key))?.[1];
  return constraint?.(text, version);
}

/** Whether Flink reads two texts as the same value of an option, such as `2g` and `2048m`. */
export function haveSameMeaning(version: FlinkVersion, key: string, first: string, second: string): boolean {
  const option = findOptionDefinition(version, key);
  const parse = (text: string): unknown => (option && parseValue(version, option, text)) ?? text;
  return parse(first) === parse(second);
}
