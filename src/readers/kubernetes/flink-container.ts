import { posix } from 'node:path';
import { CONF_FOLDER } from '../../flink/image';
import { Key } from '../../flink/keys';
import { CONFIG_HASH_ANNOTATION } from '../../model/pod/names';
import { COMPLETED_CONF_FOLDER } from '../../model/pod/paths';
import { MAIN_CONTAINER, overridesImageEntrypoint, type Pod } from '../../model/pod/pod';
import type { FoundConfiguration } from '../common/file-plan';
import { readLoggingFiles } from '../common/log-file';
import { parseImageVersion } from '../common/version';
import { isDialect, replaceSettingsWithLoadedValues } from '../conf/conf-file';
import { itemsAt, nodeAt, textAt, toPlainData, type YamlNode } from '../yaml/node';
import { convertMountedFilesToSources, listMountedFolders, readMountedConf } from './config-maps';
import { findNamespace, toEmbeddedSource, type Manifest } from './documents';
import { readLaunchConfiguration, type ImageLaunch } from './image-launch';
import { findManifestVersion, type ManifestContext } from './manifest-context';
import { readPod } from './pod';
import { findRoleInNames, findStartedRole } from './started-role';
import { readStringMap, withoutEntries } from './string-maps';
import { findVariable, type WorkloadContainer } from './workload-container';

/** cdk8s-plus adds this label to every pod. */
const CDK8S_ADDRESS_LABEL = 'cdk8s.io/metadata.addr';

/** Matches a command that copies a file to the conf file, or that writes it anew. */
const REPLACES_CONF_FILE = /(\b(cp|mv)\s[^\n;&]{0,300}|(?<!>)> *\S{0,200})(flink-conf|conf\/config)\.yaml/;

/** An image that takes such variables writes its own conf file from them. */
const VARIABLE_FOR_KEY = /^(HIGH_AVAILABILITY|FLINK_CFG_|FLINK_CONF_YAML_)/;

/** A container of a workload that runs Flink, or that is at least configured for it. */
export interface FlinkContainer extends WorkloadContainer {
  readonly launch: ImageLaunch;
  readonly found: FoundConfiguration;
  /**
   * The workload's pod, with this container renamed to the name of Flink's main container, so that rules can find it.
   */
  readonly pod: Pod;
  readonly isGenerated: boolean;
}

/**
 * Reads the Flink configuration and the pod of a workload's container. Returns `undefined` unless the container mounts
 * a conf file, sets `FLINK_PROPERTIES`, or starts a JobManager or a TaskManager.
 */
export function readFlinkContainer(workload: WorkloadContainer, context: ManifestContext): FlinkContainer | undefined {
  const { manifest, template, container } = workload;
  const isGenerated = nodeAt(template, 'metadata', 'annotations', CONFIG_HASH_ANNOTATION) !== undefined;
  const image = textAt(container, 'image');
  const fromFields = parseImageVersion(image);
  const words = [...itemsAt(container, 'command'), ...itemsAt(container, 'args')];
  const properties = findProperties(workload, context);

  const confFolder = findConfFolder(container);
  const folders = listMountedFolders(workload, context);
  const likelyVersion = findManifestVersion(context, manifest, { fromFields, image });
  const confInPlace = readMountedConf(folders.get(confFolder), likelyVersion);
  // A conf file that is mounted in another folder is usually copied into place, or named on the command line.
  const conf =
    confInPlace ?? [...folders.values()].map((folder) => readMountedConf(folder, likelyVersion)).find(Boolean);
  const isFlink = /flink|JOB_MANAGER_RPC|-D(job|task)manager\./i.test(
    JSON.stringify([toPlainData(container), readStringMap(nodeAt(template, 'metadata', 'labels')), manifest.file]),
  );
  const role =
    findStartedRole(words) ??
    (conf || image === undefined ? undefined : findRoleInNames(words, textAt(container, 'name'), image));
  if (!conf && !properties && !(isFlink && role)) return undefined;

  const pod = normalisePodForRules(readPod(template), textAt(container, 'name'));
  const confVolume = findConfVolume(workload, confFolder);
  const hasIndirectProperties =
    !properties &&
    (itemsAt(container, 'envFrom').length > 0 || findVariable(container, 'FLINK_PROPERTIES') !== undefined);
  const launch: ImageLaunch = {
    manifest,
    container,
    image,
    version: findManifestVersion(context, manifest, { conf, fromFields, image }),
    words: isGenerated ? words.filter((word) => !isOwnAddressProperty(word)) : words,
    role,
    hasOwnCommand: overridesImageEntrypoint(pod),
    properties: properties && toEmbeddedSource(properties.manifest, properties.node),
    propertiesPlace: properties?.manifest.locate(properties.node),
    conf: conf && isGenerated ? replaceSettingsWithLoadedValues(conf) : conf,
    isConfInPlace: confInPlace !== undefined,
    replacesImageConf:
      confFolder !== CONF_FOLDER ||
      confVolume !== undefined ||
      hasIndirectProperties ||
      itemsAt(container, 'env').some((variable) => VARIABLE_FOR_KEY.test(textAt(variable, 'name') ?? '')) ||
      words.some((word) => REPLACES_CONF_FILE.test(textAt(word) ?? '')),
  };
  const configuration = readLaunchConfiguration(launch);
  const isMountedAlone = !itemsAt(container, 'volumeMounts').some(
    (mount) => textAt(mount, 'mountPath')?.replace(/\/$/, '') === confFolder,
  );
  const found = {
    ...configuration,
    confFile: configuration.confFile && { ...configuration.confFile, isMountedAlone },
    container: configuration.container && {
      ...configuration.container,
      isDefaultAccountBound: context.objects.bindsDefaultAccount,
    },
    ...readLoggingFiles(convertMountedFilesToSources(folders.get(confFolder))),
    missingConfigMap: conf || manifest.mayLackFields ? undefined : textAt(confVolume, 'configMap', 'name'),
  };
  return { ...workload, launch, found, pod, isGenerated };
}

/** Finds the text of `FLINK_PROPERTIES`, which the container has itself or takes from a ConfigMap. */
function findProperties(
  { manifest, container }: WorkloadContainer,
  context: ManifestContext,
): { manifest: Manifest; node: YamlNode } | undefined {
  const variable = findVariable(container, 'FLINK_PROPERTIES');
  const own = nodeAt(variable, 'value');
  if (own) return { manifest, node: own };
  const references = variable
    ? [nodeAt(variable, 'valueFrom', 'configMapKeyRef')]
    : itemsAt(container, 'envFrom').map((source) => nodeAt(source, 'configMapRef'));
  for (const reference of references.toReversed()) {
    const configMap = context.objects.find('ConfigMap', textAt(reference, 'name') ?? '', {
      file: manifest.file,
      namespace: findNamespace(manifest),
    });
    const node = nodeAt(configMap?.root, 'data', textAt(reference, 'key') ?? 'FLINK_PROPERTIES');
    if (!reference || !configMap || !node) continue;
    context.mountedConfigMaps.add(configMap);
    return { manifest: configMap, node };
  }
  return undefined;
}

/**
 * Returns the folder from which Flink reads its conf file. In a generated pod, Flink may read a copy to which an init
 * container has added settings. In that case this returns the folder of the original.
 */
function findConfFolder(container: YamlNode): string {
  const given = textAt(findVariable(container, 'FLINK_CONF_DIR'), 'value') ?? CONF_FOLDER;
  return given === COMPLETED_CONF_FOLDER ? CONF_FOLDER : posix.join(given, '.').replace(/\/$/, '');
}

/**
 * Finds the volume that is mounted over the conf folder or the conf file. If the pod does not define that volume, this
 * returns the `volumeMounts` entry instead.
 */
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

/**
 * Whether an argument is the `-D` property by which flinkplan passes a pod its own IP address. That argument counts as
 * part of the pod, and not of the Flink configuration.
 */
function isOwnAddressProperty({ scalar }: YamlNode): boolean {
  return Object.values(Key.address).some((key) => scalar?.text === `-D${key}=$(POD_IP)`);
}

/**
 * Returns the pod in the form that rules expect. Flink's container is renamed to `MAIN_CONTAINER`, and the label and
 * the annotation that are added only when manifests are generated are removed.
 */
function normalisePodForRules({ metadata, spec }: Pod, flinkContainerName: string | undefined): Pod {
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
