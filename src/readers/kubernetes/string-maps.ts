import { nonEmpty } from '../../props/non-empty';
import { mapFields, type YamlNode } from '../yaml/node';

type StringMap = Readonly<Record<string, string>>;

/** Reads a map such as `labels`. Returns `undefined` if it is absent or empty. */
export function readStringMap(node: YamlNode | undefined): StringMap | undefined {
  return nonEmpty(Object.fromEntries([...mapFields(node)].map(([name, value]) => [name, value.scalar?.text ?? ''])));
}

/** Returns `undefined` if no entry is left. */
export function withoutEntries(map: StringMap | undefined, names: readonly string[]): StringMap | undefined {
  return nonEmpty(Object.fromEntries(Object.entries(map ?? {}).filter(([name]) => !names.includes(name))));
}
