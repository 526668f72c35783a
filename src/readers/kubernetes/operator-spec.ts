import { MemoryKey, type Role } from '../../flink/memory-keys';
import { formatSizeForConf, parseSize } from '../../flink/units';
import type { OverriddenSize } from '../../model/files-provenance';
import { parseOperatorMemory } from '../../model/pod/quantity';
import type { Setting } from '../common/setting';
import { hasPlaceholder } from '../common/template';
import { formatYamlValueAsFlinkDoes } from '../conf/java-text';
import { readYamlMapFields, textAt, type YamlNode } from '../yaml/node';
import type { Manifest } from './documents';

/** The fields of a `FlinkDeployment` that are set, by their paths below `spec`. */
export type SpecNodes = ReadonlyMap<string, YamlNode>;

/** `listSpecNodes` lists these fields, but not the fields inside them. */
const OPAQUE_FIELDS = ['flinkConfiguration', 'podTemplate'];

export function listSpecNodes(parent: YamlNode | undefined, prefix = ''): SpecNodes {
  const entries = [...readYamlMapFields(parent)].flatMap(([name, node]) => {
    if (node.scalar?.value === null) return [];
    const nested = OPAQUE_FIELDS.includes(name) ? [] : listSpecNodes(node, `${prefix}${name}.`);
    return [[prefix + name, node] as const, ...nested];
  });
  return new Map(entries);
}

/** Reads `spec.flinkConfiguration`, whose keys may be flat or nested. */
export function readSpecSettings(manifest: Manifest, parent: YamlNode | undefined, prefix = ''): Setting[] {
  // The raw entries keep both copies of a key that is set twice, so that the duplicate can be reported. If the map has
  // a YAML merge key (`<<`), the merged fields must be used instead.
  const rawEntries = parent?.entries?.map(([key, node]) => [key.scalar?.text ?? '', node] as const) ?? [];
  const entries = rawEntries.some(([name]) => name === '<<') ? [...readYamlMapFields(parent)] : rawEntries;
  return entries.flatMap(([name, node]) => {
    if (node.entries) return readSpecSettings(manifest, node, `${prefix}${name}.`);
    if (node.scalar?.value === null || hasPlaceholder(name)) return [];
    const value = node.scalar?.text ?? formatYamlValueAsFlinkDoes(node);
    return [{ key: prefix + name, value, isUnknown: hasPlaceholder(value), ...manifest.locate(node) }];
  });
}

/**
 * Reads a role's `memory` field as the setting for its process size, which is how the operator uses the field. A value
 * that the operator cannot parse is marked as unknown.
 */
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
    value: isKubernetesQuantity ? formatSizeForConf(bytes) : text,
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
