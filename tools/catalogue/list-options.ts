import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OptionDefinition, OptionType } from '../../src/flink/catalogue';
import { run } from '../testbed/run';

export type Options = Map<string, OptionDefinition>;

const TYPES: Readonly<Record<string, OptionType>> = {
  Boolean: 'boolean',
  Integer: 'integer',
  Long: 'long',
  Float: 'float',
  Double: 'float',
  MemorySize: 'memory',
  Duration: 'duration',
  Enum: 'enum',
  List: 'list',
  Map: 'map',
};

/** Their options belong in a table's WITH clause, a hint or under a reporter's name, not at the top of a conf file. */
const NESTED_HOLDERS =
  /\.(connectors?|formats|filesystem|factories|descriptors|catalog|hint|hints|lookup|metrics|traces|events|fs|model|ml|externalresource)\.|RuntimeConfigOptions|\.table\.api\.config\.(Lookup|ML|Vector)/;
const NESTED_KEYS = /^(scope|filter|factory)\.|<.*>|\.$|^\.|%s|^[^.]*$/;
const KEYS_WITHOUT_DOT = ['high-availability', 'restart-strategy', 'scheduler-mode'];
/** Stands in for what differs between machines; a default that holds it, or a random id, is not recorded. */
const MACHINE = 'this-machine';
const NOT_A_CONSTANT = new RegExp(`${MACHINE}|/tmp|[0-9a-f]{8}-[0-9a-f]{4}-`);

/** The top-level options that each class path declares. */
export async function listOptions(classPaths: readonly (readonly string[])[]): Promise<Options[]> {
  const jvm = [`-Duser.name=${MACHINE}`, `-Duser.home=${MACHINE}`, '-XX:ActiveProcessorCount=1'];
  const paths = classPaths.map((jars) => jars.join(':'));
  const output = await run(['java', ...jvm, join(__dirname, 'ListOptions.java'), ...paths]);

  const lists = classPaths.map((): Options => new Map());
  for (const line of output.split('\n')) {
    const [index, holder = '', key = '', type = '', value = '', values, fallbacks, deprecated] = line.split('\t');
    const options = lists[Number(index)];
    if (!options || !isTopLevel(holder, key)) continue;
    const facts: OptionDefinition = {
      type: TYPES[type] ?? 'string',
      default: value === '' || NOT_A_CONSTANT.test(value) ? undefined : value,
      values: values ? values.split(';') : undefined,
      fallbacks: fallbacks ? fallbacks.split(';') : undefined,
      deprecated: deprecated === 'true' || undefined,
    };
    const twin = options.get(key);
    if (!twin || rank(facts) > rank(twin)) options.set(key, facts);
  }
  return lists;
}

/** The keys that the start scripts read; not all of them have a ConfigOption. */
export function scriptKeys(home: string): string[] {
  const script = readFileSync(join(home, 'bin', 'config.sh'), 'utf8');
  return [...script.matchAll(/^KEY_\w+="((?:env|taskmanager\.compute|zookeeper)\.[^"]+)"/gm)].map(
    ([, key = '']) => key,
  );
}

function isTopLevel(holder: string, key: string): boolean {
  if (KEYS_WITHOUT_DOT.includes(key)) return true;
  return (
    /^[a-z][\w.-]*$/.test(key) && !NESTED_KEYS.test(key) && (!NESTED_HOLDERS.test(holder) || key.startsWith('table.'))
  );
}

/** A key can be declared twice, as when an option moves to another class. The live, richer declaration counts. */
function rank(facts: OptionDefinition): number {
  const detail = (facts.fallbacks?.length ?? 0) + Number(facts.type !== 'string') + Number(facts.default !== undefined);
  return (facts.deprecated ? 0 : 100) + detail;
}
