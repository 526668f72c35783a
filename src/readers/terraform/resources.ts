import { groupBy } from '../../model/group-by';
import { nodeAt, toMapNode, toTextNode, type YamlNode } from '../yaml/node';
import type { HclBlock } from './hcl';

/** The kind of object that each resource of the Kubernetes provider makes. A name may also end in `_v1`. */
const KINDS: Readonly<Record<string, string>> = {
  kubernetes_config_map: 'ConfigMap',
  kubernetes_daemonset: 'DaemonSet',
  kubernetes_deployment: 'Deployment',
  kubernetes_job: 'Job',
  kubernetes_pod: 'Pod',
  kubernetes_service: 'Service',
  kubernetes_stateful_set: 'StatefulSet',
};

/** The blocks that stand for the items of a list, with the name of that list in Kubernetes. */
const LISTS: Readonly<Record<string, string>> = {
  container: 'containers',
  env: 'env',
  env_from: 'envFrom',
  init_container: 'initContainers',
  items: 'items',
  port: 'ports',
  volume: 'volumes',
  volume_mount: 'volumeMounts',
};

/** The other blocks that rules need. The rest are left out, because the provider names many of them in its own way. */
const MAPS = [
  ...['metadata', 'spec', 'template', 'selector', 'resources', 'limits', 'requests'],
  ...['value_from', 'field_ref', 'config_map_ref', 'config_map_key_ref', 'secret_ref', 'secret_key_ref'],
  ...['config_map', 'secret', 'empty_dir', 'host_path', 'nfs', 'persistent_volume_claim'],
];

/**
 * Converts the blocks of a Terraform file to the documents that they stand for: a Kubernetes object for each resource
 * that makes one, a Compose file for the Docker containers, and plain data for everything else.
 */
export function convertToDocuments(file: HclBlock): YamlNode[] {
  const isContainer = ({ type, labels }: HclBlock): boolean => type === 'resource' && labels[0] === 'docker_container';
  const services = file.blocks.filter(isContainer).map((block) => [block.labels[1] ?? '', toService(block)] as const);
  return [
    { line: 1, entries: file.attributes },
    ...(services.length > 0 ? [toMapNode({ services: toMapNode(Object.fromEntries(services), 1) }, 1)] : []),
    ...file.blocks.filter((block) => !isContainer(block)).map(toDocument),
  ];
}

function toDocument(block: HclBlock): YamlNode {
  const type = block.type === 'resource' ? (block.labels[0] ?? '').replace(/_v1$/, '') : '';
  const kind = Object.hasOwn(KINDS, type) ? KINDS[type] : undefined;
  if (kind) return toMapNode({ ...toKubernetesFields(block), kind: toTextNode(kind, block.line) }, block.line);
  const data = toData(block);
  return (type === 'kubernetes_manifest' ? nodeAt(data, 'manifest') : undefined) ?? data;
}

function toData({ line, attributes, blocks }: HclBlock): YamlNode {
  const ofBlocks = [...groupBy(blocks, ({ type }) => type)].map(
    ([type, group]) => [toTextNode(type, group[0].line), { line: group[0].line, items: group.map(toData) }] as const,
  );
  return { line, entries: [...attributes, ...ofBlocks] };
}

/** The provider writes the names of fields with underscores. The keys inside a value, such as labels, are the user's. */
function toKubernetesFields({ attributes, blocks }: HclBlock): Record<string, YamlNode> {
  const toCamelCase = (name = ''): string =>
    name.replace(/_((?:ipc?|pid)$|.)/g, (_, letter: string) => letter.toUpperCase());
  const ofBlocks = [...groupBy(blocks, ({ type }) => type)].flatMap(([type, group]) => {
    if (!Object.hasOwn(LISTS, type) && !MAPS.includes(type)) return [];
    const { line } = group[0];
    const items = group.map((block) => toMapNode(toKubernetesFields(block), block.line));
    const list = LISTS[type];
    return [list ? ([list, { line, items }] as const) : ([toCamelCase(type), items[0] ?? { line }] as const)];
  });
  const ofAttributes = attributes.map(([name, value]) => [toCamelCase(name.scalar?.text), value] as const);
  return Object.fromEntries([...ofAttributes, ...ofBlocks]);
}

function toService(block: HclBlock): YamlNode {
  const data = toData(block);
  const fields = {
    image: nodeAt(data, 'image'),
    entrypoint: nodeAt(data, 'entrypoint'),
    command: nodeAt(data, 'command'),
    environment: nodeAt(data, 'env'),
    network_mode: toTextNode('bridge', block.line),
  };
  return toMapNode(fields, block.line);
}
