import { supports } from '../../flink/features';
import { isOfficialImage } from '../../flink/image';
import { ROLES, type Role } from '../../flink/memory-keys';
import { formatSizeForConf, GIB } from '../../flink/units';
import type { FlinkVersion } from '../../flink/version';
import type { Misreading, Place, UnseenSettings } from '../../model/files-provenance';
import { DEFAULT_PROCESS_SIZE, processSizeKey } from '../../sizing/memory/repair';
import { usesCutoffModel } from '../../sizing/memory/split';
import type { FoundConfiguration } from '../common/file-plan';
import { parsePropertyOption } from '../common/property-option';
import type { Setting } from '../common/setting';
import type { Source } from '../common/source';
import { hasPlaceholder } from '../common/template';
import { chooseVersion, type StatedVersion } from '../common/version';
import { FEATURE_OF_DIALECT, type ConfFile } from '../conf/conf-file';
import { BEYOND_OPERATOR_DEFAULTS, UNREADABLE_PART } from '../conf/conf-plan';
import { readFlinkProperties } from '../conf/flink-properties';
import { readLooseSettings } from '../conf/loose-settings';
import type { YamlNode } from '../yaml/node';
import { textAt } from '../yaml/node';
import type { Manifest } from './documents';
import { findRoleCommand, findStartedRole } from './started-role';

/** A container that Kubernetes or Docker Compose starts from a Flink image. */
export interface ImageLaunch {
  readonly manifest: Manifest;
  readonly container: YamlNode;
  readonly image?: string;
  readonly version?: StatedVersion;
  /** The words of its command and its arguments. */
  readonly words: readonly YamlNode[];
  /** The role that its command starts, or else the one that its name tells. A client has none. */
  readonly role?: Role;
  /** Whether the container replaces the image's entrypoint with a command of its own. */
  readonly hasOwnCommand: boolean;
  /** The value of its `FLINK_PROPERTIES` variable. */
  readonly properties?: Source;
  /** The line on which that variable is set. */
  readonly propertiesPlace?: Place;
  /** The conf file that is mounted in the container. */
  readonly conf?: ConfFile;
  /** Whether `conf` is mounted in the folder where Flink looks for its conf file. */
  readonly isConfInPlace?: boolean;
  /** Whether the entrypoint can write into that file. It cannot if the file comes from a ConfigMap. */
  readonly isConfWritable?: boolean;
  /** Whether Flink gets settings from something other than the conf file that comes with the image. */
  readonly replacesImageConf: boolean;
}

/**
 * Lists the roles whose memory is checked for a container. A container that starts neither a JobManager nor a
 * TaskManager is taken to be a client. If it has a conf file, it may start both roles with that file, so both are
 * listed.
 */
export function listRolesToCheck({ role, conf }: ImageLaunch): readonly Role[] {
  if (role) return [role];
  return conf ? ROLES : [];
}

/**
 * Works out the configuration that Flink has after the image's entrypoint has run. It combines the mounted conf file,
 * `FLINK_PROPERTIES` and the `-D` arguments.
 */
export function readLaunchConfiguration(launch: ImageLaunch): FoundConfiguration {
  const { manifest, conf, properties, isConfInPlace = false } = launch;
  const dynamicProperties = readDynamicProperties(launch);
  const written = [
    ...(conf?.settings ?? []),
    ...(properties ? readLooseSettings(properties) : []),
    ...dynamicProperties,
  ];
  const chosen = chooseVersion(launch.version, conf ? [FEATURE_OF_DIALECT[conf.dialect]] : [], written);
  const added = properties && readFlinkProperties(properties, chosen);
  const isReadOnly = isConfInPlace && !launch.isConfWritable;
  const usesImageConf = isOfficialImage(launch.image) && !launch.replacesImageConf && !conf;
  const isTemplate =
    manifest.mayLackFields || conf?.mayHaveUnseenSettings === true || added?.mayHaveUnseenSettings === true;

  // The entrypoint writes `FLINK_PROPERTIES` into the conf file. The write fails if the file is mounted from a
  // ConfigMap, which is read-only.
  const propertiesMisreadings: readonly Misreading[] =
    properties && isReadOnly
      ? [{ kind: 'lost', cause: 'read-only', ...(launch.propertiesPlace ?? properties.placeOfLine(1)) }]
      : (added?.misreadings ?? [])
          .filter(({ kind }) => kind !== 'duplicate' || !manifest.mayLackFields)
          .map((each) => noteIfConfHasLostValue(each, added?.settings ?? [], launch));
  return {
    ...chosen,
    place: launch.propertiesPlace ?? manifest.locate(launch.container),
    otherFiles: [manifest.file, ...(manifest.patchFiles ?? [])],
    container: {
      words: launch.words.map((word) => textAt(word) ?? ''),
      hasOwnConfFile: isConfInPlace,
      isRoleAssumed: isRoleAssumed(launch),
      mayLackFields: manifest.mayLackFields,
    },
    dialect: conf?.dialect,
    confFile: isConfInPlace ? conf?.standardName : undefined,
    defaults: usesImageConf ? listOfficialImageMemorySettings(chosen.version) : {},
    settings: [...(conf?.settings ?? []), ...(isReadOnly ? [] : (added?.settings ?? [])), ...dynamicProperties],
    misreadings: [...(conf?.misreadings ?? []), ...propertiesMisreadings],
    unseen: isTemplate ? UNREADABLE_PART : describeUnseenSettings(launch),
  };
}

/** A line of `FLINK_PROPERTIES` that is lost does no harm if the mounted conf file says the same. */
function noteIfConfHasLostValue(
  misreading: Misreading,
  properties: readonly Setting[],
  { conf, replacesImageConf }: ImageLaunch,
): Misreading {
  if (misreading.kind !== 'lost') return misreading;
  if (!conf) return { ...misreading, mayBeRepeated: replacesImageConf };
  const [meant, ofConf] = [properties, conf.settings].map((settings) =>
    settings.findLast(({ key }) => key === misreading.key),
  );
  return ofConf && !ofConf.isLost && ofConf.value === meant?.value ? { ...misreading, isRepeated: true } : misreading;
}

function isRoleAssumed({ role, words }: ImageLaunch): boolean {
  return role !== undefined && findStartedRole(words) === undefined;
}

function describeUnseenSettings(launch: ImageLaunch): UnseenSettings | undefined {
  const { conf, isConfInPlace, hasOwnCommand, replacesImageConf, words } = launch;
  if (launch.image?.includes('flink-kubernetes-operator')) return BEYOND_OPERATOR_DEFAULTS;
  if (isRoleAssumed(launch)) return { source: 'the image', mayAdd: 'anything', isMostOfIt: true };
  if (!conf)
    return { source: 'the conf file in the container', mayAdd: replacesImageConf ? 'anything' : 'otherSettings' };
  const isStartedPlainly = isConfInPlace && findStartedRole(words) && !hasOwnCommand;
  return isStartedPlainly ? undefined : { source: "the container's command", mayAdd: 'otherSettings' };
}

/** The process sizes that the conf file of the official image sets. */
function listOfficialImageMemorySettings(version: FlinkVersion): Record<string, string> {
  if (!supports(version, 'taskManagerProcessModel')) return {};
  const sizes = ROLES.map((role) => {
    const bytes = usesCutoffModel(version, role) ? GIB : DEFAULT_PROCESS_SIZE[role];
    return [processSizeKey({ version, role }), formatSizeForConf(bytes)] as const;
  });
  return Object.fromEntries(sizes);
}

/** Reads `-Dkey=value`, and `-D` followed by `key=value`. */
function readDynamicProperties({ manifest, words }: ImageLaunch): Setting[] {
  const texts = words.map((word) => word.scalar?.text ?? '');
  // The words after `--` belong to the job. A `--` before Flink's command does not count, because it only ends the
  // options of a wrapper such as `tini`.
  const separator = texts.findIndex((text, index) => text === '--' && findRoleCommand(words.slice(0, index)));
  return (separator < 0 ? words : words.slice(0, separator)).flatMap((word, index) => {
    const option = parsePropertyOption(texts[index] ?? '', texts[index - 1]);
    return option ? [{ ...option, isUnknown: hasPlaceholder(option.value), ...manifest.locate(word) }] : [];
  });
}
