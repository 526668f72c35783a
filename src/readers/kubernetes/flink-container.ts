import { posix } from 'node:path';
import { CONF_FOLDER } from '../../flink/image';
import { Key } from '../../flink/keys';
import { CONFIG_HASH_ANNOTATION } from '../../model/pod/names';
import { COMPLETED_CONF_FOLDER } from '../../model/pod/paths';
import { hasOwnCommand, MAIN_CONTAINER, type Pod } from '../../model/pod/pod';
import type { FoundConfiguration } from '../common/file-plan';
import { readLoggingFiles } from '../common/log-file';
import { parseImageVersion } from '../common/version';
import { asFlinkLoadsIt, isDialect } from '../conf/conf-file';
import { itemsAt, nodeAt, textAt, type YamlNode } from '../yaml/node';
import { listMountedFolders, readMountedConf, toSources } from './config-maps';
import { findStartedRole, readLaunchConfiguration, type ImageLaunch } from './image-launch';
import { findManifestVersion, type ManifestContext } from './manifest-context';
import { readPod } from './pod';
import { withoutEntries } from './string-maps';
import { findVariable, type WorkloadContainer } from './workload-container';

/** cdk8s-plus adds this label to every pod. */
const CDK8S_ADDRESS_LABEL = 'cdk8s.io/metadata.addr';

/** A container of a workload that runs Flink, or that is at least configured for it. */
export interface FlinkContainer extends WorkloadContainer {
  readonly launch: ImageLaunch;
  readonly found: FoundConfiguration;
  /** The workload's pod, in which this container has the name of Flink's main container. */
  readonly pod: Pod;
  readonly isGenerated: boolean;
}

/** Returns `undefined` unless the container mounts a conf file, sets `FLINK_PROPERTIES`, or starts one of Flink's roles. */
export function readFlinkContainer(workload: WorkloadContainer, context: ManifestContext): FlinkContainer | undefined {
  const { manifest, template, container } = workload;
  const isGenerated = nodeAt(template, 'metadata', 'annotations', CONFIG_HASH_ANNOTATION) !== undefined;
  const image = textAt(container, 'image');
  const fromFields = parseImageVersion(image);
  const words = [...itemsAt(container, 'command'), ...itemsAt(container, 'args')];
  const properties = nodeAt(findVariable(container, 'FLINK_PROPERTIES'), 'value');

  const confFolder = findConfFolder(container);
  const folders = listMountedFolders(workload, context);
  const likelyVersion = findManifestVersion(context, manifest, { fromFields });
  const confInPlace = readMountedConf(folders.get(confFolder), likelyVersion);
  // A conf file that is mounted in another folder is usually copied into place, or named on the command line.
  const conf =
    confInPlace ?? [...folders.values()].map((folder) => readMountedConf(folder, likelyVersion)).find(Boolean);
  if (!conf && !properties && !(fromFields && findStartedRole(words))) return undefined;

  const pod = toRolePod(readPod(template), textAt(container, 'name'));
  const confVolume = findConfVolume(workload, confFolder);
  const hasIndirectProperties =
    !properties &&
    (itemsAt(container, 'envFrom').length > 0 || findVariable(container, 'FLINK_PROPERTIES') !== undefined);
  const launch: ImageLaunch = {
    manifest,
    container,
    image,
    version: findManifestVersion(context, manifest, { conf, fromFields }),
    words: isGenerated ? words.filter((word) => !isOwnAddressProperty(word)) : words,
    hasOwnCommand: hasOwnCommand(pod),
    properties,
    conf: conf && isGenerated ? asFlinkLoadsIt(conf) : conf,
    isConfInPlace: confInPlace !== undefined,
    replacesImageConf: confFolder !== CONF_FOLDER || confVolume !== undefined || hasIndirectProperties,
  };
  const found = {
    ...readLaunchConfiguration(launch),
    ...readLoggingFiles(toSources(folders.get(confFolder))),
    missingConfigMap: conf || manifest.mayLackFields ? undefined : textAt(confVolume, 'configMap', 'name'),
  };
  return { ...workload, launch, found, pod, isGenerated };
}

/** The folder from which Flink reads its conf file. flinkplan's completed copy counts as the folder that it was made of. */
function findConfFolder(container: YamlNode): string {
  const given = textAt(findVariable(container, 'FLINK_CONF_DIR'), 'value') ?? CONF_FOLDER;
  return given === COMPLETED_CONF_FOLDER ? CONF_FOLDER : posix.join(given, '.').replace(/\/$/, '');
}

/** The volume that is mounted over the conf folder or the conf file. If the pod lacks the volume, this is the mount. */
function findConfVolume({ template, container }: WorkloadContainer, confFolder: string): YamlNode | undefined {
  const mount = itemsAt(container, 'volumeMounts').find((each) => {
    const path = posix.parse(textAt(each, 'mountPath') ?? '');
    return posix.format(path) === confFolder || (path.dir === confFolder && isDialect(path.base));
  });
  return (
    mount &&
    (itemsAt(template, 'spec', 'volumes').find((volume) => textAt(volume, 'name') === textAt(mount, 'name')) ?? mount)
  );
}

/** flinkplan passes each pod its own address as an argument. That is part of the pod, and not of the configuration. */
function isOwnAddressProperty({ scalar }: YamlNode): boolean {
  return Object.values(Key.address).some((key) => scalar?.text === `-D${key}=$(POD_IP)`);
}

/** Gives Flink's container the name by which rules find it, and removes the metadata that only rendering adds. */
function toRolePod({ metadata, spec }: Pod, flinkContainerName: string | undefined): Pod {
  const containers = spec?.containers
    ?.filter(({ name }) => name === flinkContainerName || name !== MAIN_CONTAINER)
    .map((container) => (container.name === flinkContainerName ? { ...container, name: MAIN_CONTAINER } : container));
  return {
    metadata: {
      ...metadata,
      labels: withoutEntries(metadata?.labels, [CDK8S_ADDRESS_LABEL]),
      annotations: withoutEntries(metadata?.annotations, [CONFIG_HASH_ANNOTATION]),
    },
    spec: { ...spec, containers },
  };
}
