// Writes src/flink/operator-keys.json and operator-fields.json from the release tags in a git clone of the operator, given as the argument.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import type { OptionType } from '../../src/flink/catalogue';
import { DEFAULT_OPERATOR, OLDEST_OPERATOR, OPERATOR_KINDS } from '../../src/flink/operator';
import type { OperatorOption } from '../../src/flink/operator-keys';

const [clone] = process.argv.slice(2);
if (clone === undefined) throw new Error('give the folder of a git clone of apache/flink-kubernetes-operator');
const git = (...args: string[]): string =>
  execFileSync('git', ['-C', clone, ...args], { encoding: 'utf8', maxBuffer: 2 ** 26 });

const OPTION_CLASS = /src\/main\/.*\/(KubernetesOperator(Config|Metric)|AutoScaler)Options\.java$/;
/** The operator declares each name through one of these functions, which add a prefix. */
const NAME =
  /\b(operatorConfig|operatorConfigKey|autoScalerConfig|autoScalerConfigKey|oldOperatorConfigKey|key)\(\s*"([\w.-]+)"\s*\)/g;
const TYPES: Readonly<Record<string, OptionType>> = { int: 'integer', double: 'float' };

function readOptions(tag: string): Map<string, OptionType> {
  const options = new Map<string, OptionType>();
  for (const file of git('ls-tree', '-r', '--name-only', tag)
    .split('\n')
    .filter((path) => OPTION_CLASS.test(path))) {
    for (const declaration of git('show', `${tag}:${file}`).split('public static final ConfigOption').slice(1)) {
      const [, declared = 'string'] = /\.(\w+)Type\(/.exec(declaration) ?? [];
      // The values of lists, maps and enums are not checked.
      const isUnchecked = declaration.includes('.asList()') || declared === 'enum' || declared === 'map';
      const type = isUnchecked ? 'string' : (TYPES[declared] ?? (declared as OptionType));
      for (const [, by = '', name = ''] of declaration.matchAll(NAME)) {
        const prefix = by.startsWith('operator') ? 'kubernetes.operator.' : 'job.autoscaler.';
        options.set(by === 'key' ? name : prefix + name, type);
      }
    }
  }
  // These two names are made from those of other options.
  for (const key of ['age', 'count'].map((limit) => `kubernetes.operator.savepoint.history.max.${limit}`)) {
    const type = options.get(key);
    if (type) options.set(`${key}.threshold`, type);
  }
  return options;
}

const minorNumber = (version: string): number => Number(version.split('.')[1]);
const recorded = new Map<string, OperatorOption>();
for (let minor = minorNumber(OLDEST_OPERATOR); minor <= minorNumber(DEFAULT_OPERATOR); minor++) {
  const version = `1.${minor}`;
  const last = version === DEFAULT_OPERATOR ? undefined : version;
  for (const [key, type] of readOptions(`release-${version}.0`)) {
    recorded.set(key, { type, first: recorded.get(key)?.first ?? version, last });
  }
}
const lines = [...recorded.keys()].sort().map((key) => `"${key}":${JSON.stringify(recorded.get(key))}`);
writeFileSync(join(__dirname, '../../src/flink/operator-keys.json'), `{\n${lines.join(',\n')}\n}\n`);

interface Schema {
  readonly properties?: Readonly<Record<string, Schema>>;
}
interface Definition {
  readonly spec: { readonly versions: readonly { readonly schema: { readonly openAPIV3Schema: Schema } }[] };
}

/** Lists the fields of each map in a kind's `spec`, over all releases and the main branch. */
function readFields(kind: string): Record<string, string[]> {
  const fields: Record<string, string[]> = {};
  const visit = ({ properties }: Schema = {}, path: string): void => {
    if (!properties || path.endsWith('podTemplate')) return;
    fields[path] = [...new Set([...(fields[path] ?? []), ...Object.keys(properties)])].sort();
    for (const [name, child] of Object.entries(properties)) visit(child, path ? `${path}.${name}` : name);
  };
  const file = `helm/flink-kubernetes-operator/crds/${kind.toLowerCase()}s.flink.apache.org-v1.yml`;
  for (const revision of [...git('tag', '--list', 'release-1.*.0').trim().split('\n'), 'HEAD']) {
    // The first operators had no snapshots.
    if (git('ls-tree', revision, file) === '') continue;
    const { spec } = parse(git('show', `${revision}:${file}`)) as Definition;
    visit(spec.versions[0]?.schema.openAPIV3Schema.properties?.spec, '');
  }
  return fields;
}

const fieldsByKind = Object.fromEntries(OPERATOR_KINDS.map((kind) => [kind, readFields(kind)]));
writeFileSync(
  join(__dirname, '../../src/flink/operator-fields.json'),
  `${JSON.stringify(fieldsByKind, undefined, 2)}\n`,
);
