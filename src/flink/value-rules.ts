import { replacementKeys, optionHistory, findOption, type OptionDefinition, type OptionType } from './catalogue';
import { supports } from './features';
import { Key } from './keys';
import { MemoryKey } from './memory-keys';
import { keysReadForOption, findCurrentName } from './key-renames';
import { KIB, parseSize } from './units';
import { parseValue } from './values';
import type { FlinkVersion } from './version';

const EXPECTED_BY_TYPE: Readonly<Partial<Record<OptionType, string>>> = {
  boolean: 'true or false',
  integer: 'a whole number of 32 bits',
  long: 'a whole number',
  float: 'a number',
  memory: 'a whole number with a unit such as k, m or g',
  duration: 'a whole number with a unit such as ms, s, min or h',
};

/** What Flink expects of a value beyond its type, or nothing if the value is fine. */
type Constraint = (text: string, version: FlinkVersion) => string | undefined;

const atLeast =
  (least: number): Constraint =>
  (text) =>
    Number(text) >= least ? undefined : `a whole number from ${least}`;
const oneOf = (names: readonly string[], text: string): string | undefined =>
  names.includes(text.toLowerCase()) ? undefined : `one of ${names.join(', ')}`;
const nameOrFactory = (names: readonly (string | false)[], text: string): string | undefined =>
  text.includes('.')
    ? undefined
    : oneOf(
        names.filter((name) => name !== false),
        text,
      );

const portNumbers: Constraint = (text) =>
  text.match(/\d+/g)?.some((port) => Number(port) > 65_535) ? 'ports up to 65535' : undefined;

const CONSTRAINTS: Readonly<Record<string, Constraint>> = {
  ...Object.fromEntries(Object.values(Key.port).map((key) => [key, portNumbers])),
  [Key.slots]: atLeast(1),
  [Key.network.floatingBuffers]: atLeast(1),
  [Key.network.overdraftBuffers]: atLeast(0),
  [Key.network.requiredPerGate]: atLeast(1),
  [Key.network.buffersPerChannel]: (text, version) =>
    atLeast(supports(version, 'zeroBuffersPerChannel') ? 0 : 1)(text, version),
  [MemoryKey.taskManager.segmentSize]: (text) => {
    const bytes = parseSize(text) ?? 0;
    return bytes >= 4 * KIB && Number.isInteger(Math.log2(bytes)) ? undefined : 'a power of two from 4k';
  },
  [Key.classLoading.order]: (text) => oneOf(['child-first', 'parent-first'], text),
  [Key.ha.type]: (text, version) =>
    /^(standalone|factory_class)$/i.test(text)
      ? undefined
      : nameOrFactory(['none', 'zookeeper', supports(version, 'kubernetesHaAlias') && 'kubernetes'], text),
  [Key.stateBackend]: (text, version) => {
    const onHeap = [
      supports(version, 'hashMapBackend') && 'hashmap',
      ...(supports(version, 'legacyBackendNames') ? ['filesystem', 'jobmanager'] : []),
    ];
    return nameOrFactory([...onHeap, 'rocksdb', supports(version, 'forStBackendJar') && 'forst'], text);
  },
  [Key.restart.type]: (text, version) => {
    const name = text.replace(/^(off|disable)$/i, 'none').replace(/^(fixed|failure|exponential)(?=[dr])/i, '$1-');
    return nameOrFactory(
      ['none', 'fixed-delay', 'failure-rate', supports(version, 'exponentialDelayRestart') && 'exponential-delay'],
      name,
    );
  },
};

/** How a key's value is read in a version, under its own name or as the older name of another option. */
export function findOptionDefinition(version: FlinkVersion, key: string): OptionDefinition | undefined {
  const option = findOption(version, findCurrentName(version, key) ?? key);
  if (option?.type !== 'string') return option;
  // Old versions declare sizes as strings and parse them by hand, but no differently.
  const isSize = [key, ...replacementKeys(key)].some((name) => optionHistory(name).at(-1)?.type === 'memory');
  return isSize ? { ...option, type: 'memory' } : option;
}

/** What Flink would expect in place of this value, if it would not take it. */
export function checkValue(version: FlinkVersion, key: string, text: string): string | undefined {
  const option = findOptionDefinition(version, key);
  if (!option || text === option.default) return undefined;
  if (parseValue(version, option, text) === undefined)
    return EXPECTED_BY_TYPE[option.type] ?? `one of ${option.values?.join(', ') ?? ''}`;
  const constrained = Object.keys(CONSTRAINTS).find((name) => keysReadForOption(version, name).includes(key));
  return constrained && CONSTRAINTS[constrained]?.(text, version);
}
