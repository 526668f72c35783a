import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import { MemoryKey, ROLES, type Role } from '../../flink/memory-keys';
import { formatSize, parseSize } from '../../flink/units';
import { parseInteger } from '../../flink/values';
import type { FlinkVersion } from '../../flink/version';
import { mergePods } from '../../plan/kubernetes/merge';
import type { KubernetesPlan, OperatorPlan } from '../../plan/kubernetes/plan';
import { parseOperatorMemory } from '../../plan/kubernetes/quantity';
import type { Place, Plan } from '../../plan/plan';
import type { Overridden } from '../../plan/reading';
import { findDuplicateKeys, type Setting } from '../conf/conf';
import { TEMPLATE } from '../conf/conf-file';
import { toJavaText } from '../conf/java-text';
import { planOf } from '../file-plan';
import { readLogFile } from '../log-file';
import { hasPlaceholder } from '../common/template';
import { chooseVersion, tryParseVersion, parseImageVersion } from '../common/version';
import { mapFields, itemsAt, nodeAt, textAt, type YamlNode } from '../yaml/node';
import { sourceIn, type Manifest } from './documents';
import { podOf } from './pod';

/** The `prop` that rules give, and the field that it is in a `FlinkDeployment`. */
const FIELD_OF_PROP = {
  flinkVersion: 'flinkVersion',
  upgradeMode: 'job.upgradeMode',
  'jobManager.replicas': 'jobManager.replicas',
  'rest.ingress': 'ingress',
  highAvailability: 'flinkConfiguration',
};

export function planFlinkDeployment(manifest: Manifest, stated?: FlinkVersion): Plan {
  const { root } = manifest;
  const spec = nodeAt(root, 'spec');
  const nodes = fieldsBelow(spec, '');
  const known = (text?: string): string | undefined => (text === undefined || hasPlaceholder(text) ? undefined : text);
  const fields = new Map([...nodes].map(([path, node]) => [path, known(node.scalar?.text)]));

  const named = tryParseVersion(fields.get('flinkVersion')?.replace(/^v(\d+)_/, '$1.'));
  const pictured = parseImageVersion(fields.get('image'));
  const chosen = chooseVersion(stated ?? (pictured?.minor === named?.minor ? pictured : (named ?? pictured)), [
    'operator',
  ]);
  const written = settingsOf(manifest, nodeAt(spec, 'flinkConfiguration'), '');
  const sizes = ROLES.flatMap((role) => sizeOf(manifest, nodes, role));
  const overridden = sizes.flatMap(({ key, value, term = key, isUnknown }): Overridden[] => {
    const other = written.findLast((setting) => setting.key === key);
    const differs = other && !isUnknown && !other.isUnknown && parseSize(other.value) !== parseSize(value);
    return differs ? [{ key, term: key, by: term, file: other.file, line: other.line }] : [];
  });

  const name = nodeAt(root, 'metadata', 'name');
  const place = manifest.placeOf(nodeAt(root, 'kind') ?? root);
  const places: Record<string, Place> = { clusterId: name ? manifest.placeOf(name) : place };
  for (const [path, node] of nodes) places[`spec.${path}`] = manifest.placeOf(node);
  for (const [prop, path] of Object.entries(FIELD_OF_PROP)) places[prop] = places[`spec.${path}`] ?? place;
  const args = itemsAt(spec, 'job', 'args');
  for (const [index, node] of args.entries()) places[`job.args[${index}]`] = manifest.placeOf(node);

  // A patch for Kustomize has only the fields that it changes.
  const isFragment = manifest.isOpen || (!nodes.has('flinkVersion') && !nodes.has('image'));
  return planOf({
    ...chosen,
    place,
    places,
    overridden,
    target: 'operator',
    clusterId: known(name?.scalar?.text),
    containerized: fields.get('mode') !== 'standalone',
    // For 1.x the operator writes the old conf file, whatever that Flink could read.
    dialect: supports(chosen.version, 'flinkConfYaml') ? 'flink-conf.yaml' : 'config.yaml',
    settings: [...written, ...sizes],
    misreadings: manifest.isOpen ? [] : findDuplicateKeys(written),
    logFiles: [...mapFields(nodeAt(spec, 'logConfiguration'))].flatMap(([file, node]) =>
      readLogFile(file, sourceIn(manifest, node)),
    ),
    jobManagers: parseInteger(fields.get('jobManager.replicas') ?? ''),
    job: nodes.has('job')
      ? {
          jar: fields.get('job.jarURI') ?? '',
          args: args.map((node) => node.scalar?.text ?? '-'),
          fromSavepoint: fields.get('job.initialSavepointPath'),
        }
      : undefined,
    kubernetes: kubernetesOf(
      nodes,
      fields.get('image') ?? written.find(({ key }) => key === Key.kubernetes.image)?.value,
    ),
    operator: operatorOf(fields, isFragment),
    spec: { fields, isFragment },
    unseen: isFragment
      ? { ...TEMPLATE, source: 'the rest of the resource' }
      : { source: "the operator's default configuration", adds: 'settings' },
  });
}

/** The fields that are set, by path. Flink keys and pod templates have readers of their own. */
function fieldsBelow(parent: YamlNode | undefined, prefix: string): Map<string, YamlNode> {
  return new Map(
    [...mapFields(parent)].flatMap(([name, node]) => {
      if (node.scalar?.value === null) return [];
      const below = ['flinkConfiguration', 'podTemplate'].includes(name) ? [] : fieldsBelow(node, `${prefix}${name}.`);
      return [[prefix + name, node] as const, ...below];
    }),
  );
}

function settingsOf(manifest: Manifest, parent: YamlNode | undefined, prefix: string): Setting[] {
  const own = parent?.entries?.map(([key, node]) => [key.scalar?.text ?? '', node] as const) ?? [];
  return (own.some(([name]) => name === '<<') ? [...mapFields(parent)] : own).flatMap(([name, node]) => {
    if (node.entries) return settingsOf(manifest, node, `${prefix}${name}.`);
    if (node.scalar?.value === null || hasPlaceholder(name)) return [];
    const value = node.scalar?.text ?? toJavaText(node);
    return [{ key: prefix + name, value, isUnknown: hasPlaceholder(value), ...manifest.placeOf(node) }];
  });
}

/** The pod's memory becomes the process size. One that the operator cannot read is a finding of its own. */
function sizeOf(manifest: Manifest, nodes: ReadonlyMap<string, YamlNode>, role: Role): Setting[] {
  const path = ['resource', 'resources.requests', 'resources.limits']
    .map((each) => `${role}.${each}.memory`)
    .find((each) => nodes.has(each));
  const node = nodes.get(path ?? '');
  if (!node) return [];
  const text = textAt(node) ?? '';
  const bytes = parseOperatorMemory(text);
  const value = bytes === undefined || parseSize(text) !== undefined ? text : formatSize(bytes);
  return [
    {
      key: MemoryKey[role].process,
      value,
      term: `spec.${path ?? ''}`,
      isUnknown: bytes === undefined,
      ...manifest.placeOf(node),
    },
  ];
}

function kubernetesOf(nodes: ReadonlyMap<string, YamlNode>, image?: string): KubernetesPlan {
  const [common, jobManager, taskManager] = ['', ...ROLES.map((role) => `${role}.`)].map((prefix) => {
    const node = nodes.get(`${prefix}podTemplate`);
    return node && { source: `spec.${prefix}podTemplate`, pod: podOf(node) };
  });
  return {
    image,
    hostNetwork: false,
    rest: nodes.has('ingress') ? { ingress: { host: '' } } : {},
    pods: {
      jobManager: mergePods(common?.pod, jobManager?.pod),
      taskManager: mergePods(common?.pod, taskManager?.pod),
    },
    templates: [common, jobManager, taskManager].filter((template) => template !== undefined),
  };
}

function operatorOf(fields: ReadonlyMap<string, string | undefined>, isFragment: boolean): OperatorPlan {
  const text =
    fields.has('job.upgradeMode') || isFragment ? fields.get('job.upgradeMode') : fields.has('job') && 'stateless';
  return {
    upgradeMode: (['stateless', 'savepoint', 'last-state'] as const).find((mode) => mode === text),
    savepointTriggerNonce: parseInteger(fields.get('job.savepointTriggerNonce') ?? ''),
  };
}
