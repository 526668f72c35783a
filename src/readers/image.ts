import { supports } from '../flink/features';
import { isOfficialImage } from '../flink/java';
import { ROLES, type Role } from '../flink/memory-keys';
import { formatSize, GIB } from '../flink/units';
import type { FlinkVersion } from '../flink/version';
import type { Unseen } from '../plan/reading';
import { processSizeKey, DEFAULT_PROCESS_SIZE } from '../sizing/memory/repair';
import { usesCutoffModel } from '../sizing/memory/split';
import type { Setting } from './conf/conf';
import { FEATURE_OF_DIALECT, TEMPLATE, type ConfFile } from './conf/conf-file';
import { readFlinkProperties } from './conf/flink-properties';
import type { Found } from './file-plan';
import { sourceIn, type Manifest } from './kubernetes/documents';
import { hasPlaceholder } from './common/template';
import { chooseVersion } from './common/version';
import type { YamlNode } from './yaml/node';

/** A container that is started from a Flink image, by Kubernetes or by Compose. */
export interface Launch {
  readonly manifest: Manifest;
  readonly container: YamlNode;
  readonly image?: string;
  readonly version?: FlinkVersion;
  /** The words of its command and arguments. */
  readonly words: readonly YamlNode[];
  /** Whether something other than the image's entrypoint starts it. */
  readonly hasOwnCommand: boolean;
  readonly properties?: YamlNode;
  /** The conf file that is mounted, and whether that is where Flink looks. */
  readonly conf?: ConfFile;
  readonly isConfInPlace?: boolean;
  /** Whether anything is mounted over the image's own conf file. */
  readonly hidesStockConf: boolean;
}

export function roleOf(words: readonly YamlNode[]): Role | undefined {
  const text = words.map((word) => word.scalar?.text).join(' ');
  const [, name] =
    /(?:^|[\s/])(taskmanager|task-manager|jobmanager|standalone-job|job-cluster)(?:\.sh)?(?=[\s;"']|$)/.exec(text) ??
    [];
  return name === undefined ? undefined : name.startsWith('task') ? 'taskManager' : 'jobManager';
}

/** The configuration that the image's entrypoint leaves a process with. */
export function readLaunch(launch: Launch): Found {
  const { manifest, conf, properties, isConfInPlace = false } = launch;
  const chosen = chooseVersion(launch.version, conf ? [FEATURE_OF_DIALECT[conf.dialect]] : []);
  const role = roleOf(launch.words);
  const added = properties && readFlinkProperties(sourceIn(manifest, properties), chosen);
  const isStock = isOfficialImage(launch.image) && !launch.hidesStockConf && !conf;
  const isTemplate = manifest.isOpen || conf?.mayHaveUnseenSettings === true || added?.mayHaveUnseenSettings === true;
  return {
    ...chosen,
    place: manifest.placeOf(properties ?? launch.container),
    target: role && 'standalone',
    // A container of no role is a client, which may start a cluster from the file that it mounts.
    roles: role ? [role] : conf ? ROLES : [],
    dialect: conf?.dialect,
    confFile: isConfInPlace ? conf?.named : undefined,
    defaults: isStock ? stockSizes(chosen.version) : {},
    settings: [
      ...(conf?.settings ?? []),
      ...(isConfInPlace ? [] : (added?.settings ?? [])),
      ...dynamicProperties(launch),
    ],
    misreadings: [
      ...(conf?.misreadings ?? []),
      ...(properties && isConfInPlace
        ? [{ kind: 'lost', cause: 'read-only', ...manifest.placeOf(properties) } as const]
        : (added?.misreadings.filter(({ kind }) => kind !== 'duplicate' || !manifest.isOpen) ?? [])),
    ],
    unseen: isTemplate ? TEMPLATE : unseenOf(launch, role),
  };
}

function unseenOf({ conf, isConfInPlace, hasOwnCommand, hidesStockConf }: Launch, role?: Role): Unseen | undefined {
  if (!conf) return { source: 'the conf file in the container', adds: hidesStockConf ? 'anything' : 'settings' };
  return isConfInPlace && role && !hasOwnCommand ? undefined : { source: "the container's command", adds: 'settings' };
}

function stockSizes(version: FlinkVersion): Record<string, string> {
  const sizeOf = (role: Role): string => formatSize(usesCutoffModel(version, role) ? GIB : DEFAULT_PROCESS_SIZE[role]);
  const roles = supports(version, 'taskManagerProcessModel') ? ROLES : [];
  return Object.fromEntries(roles.map((role) => [processSizeKey({ version, role }), sizeOf(role)]));
}

/** `-Dkey=value`, or `-D` and then `key=value`. */
function dynamicProperties({ manifest, words }: Launch): Setting[] {
  const texts = words.map((word) => word.scalar?.text ?? '');
  return words.flatMap((word, index) => {
    const text = (texts[index - 1] === '-D' ? '-D' : '') + (texts[index] ?? '');
    const [, key, value = ''] = /^-D([\w.-]+)=(.*)$/s.exec(text) ?? [];
    return key ? [{ key, value, isUnknown: hasPlaceholder(value), ...manifest.placeOf(word) }] : [];
  });
}
