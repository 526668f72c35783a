import { MemoryKey, type Role } from '../../flink/memory-keys';
import { formatSize, parseSize } from '../../flink/units';
import type { OverriddenSize } from '../../model/files-provenance';
import { parseOperatorMemory } from '../../model/pod/quantity';
import type { Setting } from '../common/setting';
import { hasPlaceholder } from '../common/template';
import { toJavaText } from '../conf/java-text';
import { mapFields, textAt, type YamlNode } from '../yaml/node';
import type { Manifest } from './documents';

/** The fields of a `FlinkDeployment` that are set, by their paths below `spec`. */
export type SpecNodes = ReadonlyMap<string, YamlNode>;

/** These two fields are listed, but not the fields inside them. */
const OPAQUE_FIELDS = ['flinkConfiguration', 'podTemplate'];

export function listSpecNodes(parent: YamlNode | undefined, prefix = ''): SpecNodes {
  const entries = [...mapFields(parent)].flatMap(([name, node]) => {
    if (node.scalar?.value === null) return [];
    const nested = OPAQUE_FIELDS.includes(name) ? [] : listSpecNodes(node, `${prefix}${name}.`);
    return [[prefix + name, node] as const, ...nested];
  });
  return new Map(entries);
}

/** Reads `spec.flinkConfiguration`, whose keys may be flat or nested. */
export function readSpecSettings(manifest: Manifest, parent: YamlNode | undefined, prefix = ''): Setting[] {
  // The raw entries still have a key that is set twice, which is a finding. They cannot be used with a YAML merge key.
  const rawEntries = parent?.entries?.map(([key, node]) => [key.scalar?.text ?? '', node] as const) ?? [];
  const entries = rawEntries.some(([name]) => name === '<<') ? [...mapFields(parent)] : rawEntries;
  return entries.flatMap(([name, node]) => {
    if (node.entries) return readSpecSettings(manifest, node, `${prefix}${name}.`);
    if (node.scalar?.value === null || hasPlaceholder(name)) return [];
    const value = node.scalar?.text ?? toJavaText(node);
    return [{ key: prefix + name, value, isUnknown: hasPlaceholder(value), ...manifest.locate(node) }];
  });
}

/** The operator uses a role's `memory` field as its process size. A value that it cannot parse counts as unknown. */
export function readSpecMemory(manifest: Manifest, nodes: SpecNodes, role: Role): Setting | undefined {
  const path = ['resource', 'resources.requests', 'resources.limits']
    .map((parent) => `${role}.${parent}.memory`)
    .find((candidate) => nodes.has(candidate));
  const node = path && nodes.get(path);
  if (!node) return undefined;
  const text = textAt(node) ?? '';
  const bytes = parseOperatorMemory(text);
  const isKubernetesQuantity = bytes !== undefined && parseSize(text) === undefined;
  return {
    key: MemoryKey[role].process,
    value: isKubernetesQuantity ? formatSize(bytes) : text,
    writtenAs: { kind: 'field', name: `spec.${path}` },
    isUnknown: bytes === undefined,
    ...manifest.locate(node),
  };
}

/** Finds the process sizes in `flinkConfiguration` that a `memory` field replaces with another size. */
export function findSizesOverriddenBySpec(written: readonly Setting[], memories: readonly Setting[]): OverriddenSize[] {
  return memories.flatMap(({ key, value, writtenAs, isUnknown }) => {
    const other = written.findLast((setting) => setting.key === key);
    if (!other || isUnknown || other.isUnknown || parseSize(other.value) === parseSize(value)) return [];
    return [{ key, name: key, overriddenBy: writtenAs?.name ?? key, file: other.file, line: other.line }];
  });
}
