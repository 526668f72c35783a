import type { Role } from '../../flink/memory-keys';
import { MIB } from '../../flink/units';
import { parseInteger } from '../../flink/values';
import { isBefore } from '../../flink/version';
import { parseQuantity } from '../../model/pod/quantity';
import type { Setting } from '../common/setting';
import { parseVersionField } from '../common/version';
import { nodeAt, textAt, type YamlNode } from '../yaml/node';

/** A resource of another operator or platform than Apache's. Each field is given by its path below the spec. */
export interface Vendor {
  /** Returns the map that describes the cluster and its job, if the document is this vendor's. */
  readonly findSpec: (root: YamlNode) => YamlNode | undefined;
  readonly fields: Readonly<
    Partial<Record<'version' | 'image' | 'settings' | 'jar' | 'mainClass' | 'parallelism', string>>
  >;
  /** Works out the size of a role's process as the vendor does, and names the field that it comes from. */
  readonly readProcessSize?: (
    spec: YamlNode,
    role: Role,
  ) => { readonly path: string; readonly bytes: number } | undefined;
  /** Leaves out, or marks as unknown, a setting that the vendor treats in its own way. */
  readonly adjustSetting?: (setting: Setting) => Setting | undefined;
}

/** Returns the node at a path whose keys are joined by dots. */
export function nodeAtPath(parent: YamlNode | undefined, path: string | undefined): YamlNode | undefined {
  return path === undefined ? undefined : nodeAt(parent, ...path.split('.'));
}

function findSpecOfKind(root: YamlNode, group: string, kind: string): YamlNode | undefined {
  const isOfKind = textAt(root, 'apiVersion')?.startsWith(`${group}/`) && textAt(root, 'kind') === kind;
  return isOfKind ? nodeAt(root, 'spec') : undefined;
}

const SPOTIFY_DEFAULT_PROCESS_PERCENT = 80;

const spotify: Vendor = {
  findSpec: (root) => findSpecOfKind(root, 'flinkoperator.k8s.io', 'FlinkCluster'),
  fields: {
    version: 'flinkVersion',
    image: 'image.name',
    settings: 'flinkProperties',
    jar: 'job.jarFile',
    mainClass: 'job.className',
    parallelism: 'job.parallelism',
  },
  readProcessSize(spec, role) {
    // Without this field, the operator sizes only the heap, as the one of Google does, from which it is forked.
    const version = parseVersionField(textAt(spec, 'flinkVersion'));
    const path = `${role}.resources.${nodeAt(spec, role, 'resources', 'limits', 'memory') ? 'limits' : 'requests'}.memory`;
    const limit = parseQuantity(textAt(nodeAtPath(spec, path)) ?? '');
    const percent = parseInteger(textAt(spec, role, 'memoryProcessRatio') ?? `${SPOTIFY_DEFAULT_PROCESS_PERCENT}`);
    if (!version || isBefore(version.minor, '1.11') || !limit || !percent) return undefined;
    return { path, bytes: Math.ceil((limit * percent) / 100 / MIB) * MIB };
  },
};

/** Lyft's operator computes these settings itself, and writes over what the resource says. */
const SET_BY_LYFT = /^((job|task)manager\.(heap\.\w+|memory\.process\.size|rpc\.\w+)|taskmanager\.numberOfTaskSlots)$/;

const lyft: Vendor = {
  findSpec: (root) => findSpecOfKind(root, 'flink.k8s.io', 'FlinkApplication'),
  fields: {
    version: 'flinkVersion',
    image: 'image',
    settings: 'flinkConfig',
    jar: 'jarName',
    mainClass: 'entryClass',
    parallelism: 'parallelism',
  },
  adjustSetting: (setting) => (SET_BY_LYFT.test(setting.key) ? undefined : setting),
};

/** Ververica's Flink has HA services and a state backend of its own. */
export function adjustSettingOfVerverica(setting: Setting): Setting | undefined {
  if (/(^|\.)(vvp|vvp-\w+|gemini)\./.test(setting.key)) return undefined;
  return /^(vvp-|gemini$|com\.(ververica|alibaba)\.)/i.test(setting.value) ? { ...setting, isUnknown: true } : setting;
}

/** Ververica does not publish how it splits a container's memory, so that is not checked. */
const ververica: Vendor = {
  // Ververica's own operator, and the one before it, each wrap the Deployment in a resource.
  findSpec: (root) =>
    ['spec', 'spec.spec', 'spec.deployment.spec']
      .map((path) => nodeAtPath(root, `${path}.template.spec`))
      .find((spec) => nodeAt(spec, 'artifact', 'kind')),
  fields: {
    version: 'artifact.flinkVersion',
    settings: 'flinkConfiguration',
    jar: 'artifact.jarUri',
    mainClass: 'artifact.entryClass',
    parallelism: 'parallelism',
  },
  adjustSetting: adjustSettingOfVerverica,
};

export const VENDORS: readonly Vendor[] = [spotify, lyft, ververica];
