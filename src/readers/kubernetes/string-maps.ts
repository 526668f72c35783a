import { toUndefinedIfEmpty } from '../../props/non-empty';
import { readYamlMapFields, type YamlNode } from '../yaml/node';

type StringMap = Readonly<Record<string, string>>;

/** Reads a map such as `labels`. Returns `undefined` if it is absent or empty. */
export function readStringMap(node: YamlNode | undefined): StringMap | undefined {
  return toUndefinedIfEmpty(
    Object.fromEntries([...readYamlMapFields(node)].map(([name, value]) => [name, value.scalar?.text ?? ''])),
  );
}

/** Returns a copy of a map without the named entries, or `undefined` if no entry is left. */
export function withoutEntries(map: StringMap | undefined, names: readonly string[]): StringMap | undefined {
  return toUndefinedIfEmpty(Object.fromEntries(Object.entries(map ?? {}).filter(([name]) => !names.includes(name))));
}
