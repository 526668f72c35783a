import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONF_FOLDER, FLINK_HOME } from '../../flink/image';
import type { Role } from '../../flink/memory-keys';
import type { FlinkVersion } from '../../flink/version';
import type { Place } from '../../model/files-provenance';
import type { FilesPlan } from '../../model/plan';
import type { ComposeTarget } from '../../model/target';
import type { Fields } from '../../props/kubernetes';
import { buildPlanFromFiles } from '../common/file-plan';
import { chooseConfFileName, isDialect, otherDialect, parseConfInDialect, type ConfFile } from '../conf/conf-file';
import type { Manifest } from '../kubernetes/documents';
import { listRolesToCheck, readLaunchConfiguration, type ImageLaunch } from '../kubernetes/image-launch';
import { findManifestVersion, type ManifestContext } from '../kubernetes/manifest-context';
import { readStandaloneJob } from '../kubernetes/standalone-job';
import { findRoleCommand, findRoleInNames, findStartedRole } from '../kubernetes/started-role';
import { itemsAt, nodeAt, readYamlMapFields, textAt, toPlainData, type YamlNode } from '../yaml/node';
import { readComposeServices, type ComposeService } from './service';

/** Only the entrypoint of Flink's image reads these variables, so they tell an image that is built on it. */
const IMAGE_VARIABLES = ['FLINK_PROPERTIES', 'JOB_MANAGER_RPC_ADDRESS', 'TASK_MANAGER_NUMBER_OF_TASK_SLOTS'];

/** Makes a plan for each service of a Compose file that starts Flink, or that is given settings for it. */
export function planCompose(manifest: Manifest, context: ManifestContext): FilesPlan[] {
  const services = readComposeServices(manifest, context.fileSet);
  const flinkRoles = new Map(services.map((service) => [service, findFlinkRole(service)]));
  const mountsOfCluster = services.filter((service) => flinkRoles.get(service)).map(({ mounts }) => mounts);
  const hostNames = listHostNames(manifest, services);

  return services.flatMap((service) => {
    const { name: resourceName, node, image, words, variables, mounts } = service;
    const version = findManifestVersion(context, manifest, { fromFields: service.version, image });
    const conf = findMountedConf(manifest, service, version, context);
    const properties = variables.get('FLINK_PROPERTIES');
    const flinkRole = flinkRoles.get(service);
    if (!properties && !conf && !flinkRole) return [];
    const role = findStartedRole(words) ?? (conf ? undefined : flinkRole);

    const launch: ImageLaunch = {
      manifest,
      container: node,
      image,
      properties,
      propertiesPlace: findPropertiesPlace(manifest, node),
      version,
      words,
      role,
      conf,
      isConfInPlace: conf !== undefined,
      isConfWritable: true,
      hasOwnCommand: nodeAt(node, 'entrypoint') !== undefined || !isImageCommand(words),
      replacesImageConf: Object.keys(mounts).some((written) => {
        // A variable at the start of a path is most likely Flink's home.
        const path = written.replace(/^\$\{?\w+\}?/, FLINK_HOME);
        return path === CONF_FOLDER || isDialect(path.replace(`${CONF_FOLDER}/`, ''));
      }),
    };
    const found = readLaunchConfiguration(launch);
    const container = found.container && { ...found.container, hostNames, mountsOfCluster };
    const target = role && readComposeTarget(service);
    // A service that starts no role is a client, which needs no memory size.
    return buildPlanFromFiles(
      { ...found, resourceName, container },
      { target, job: readStandaloneJob(words), roles: target ? listRolesToCheck(launch) : [] },
    );
  });
}

/** Finds the role that a service starts, unless its image is not Flink's. */
function findFlinkRole({ name, node, words, image, version, variables }: ComposeService): Role | undefined {
  const isFlink =
    version !== undefined ||
    /flink/i.test(image ?? 'flink') ||
    IMAGE_VARIABLES.some((variable) => variables.has(variable)) ||
    words.some((word) => /^-D(job|task)manager\./.test(textAt(word) ?? ''));
  if (!isFlink) return undefined;
  // A service without an image only adds to one in another file, and one that extends another takes its command from there.
  const isWhole = (image ?? nodeAt(node, 'build')) !== undefined && !nodeAt(node, 'extends');
  return findStartedRole(words) ?? (isWhole ? findRoleInNames(words, name, image) : undefined);
}

function findPropertiesPlace(manifest: Manifest, service: YamlNode): Place | undefined {
  const item = itemsAt(service, 'environment').find((each) => textAt(each)?.startsWith('FLINK_PROPERTIES='));
  const node = item ?? nodeAt(service, 'environment', 'FLINK_PROPERTIES');
  return node && manifest.locate(node);
}

function isImageCommand(words: readonly YamlNode[]): boolean {
  return words[0]?.scalar?.text === findRoleCommand(words);
}

function readComposeTarget({ node, image, variables, mounts }: ComposeService): ComposeTarget {
  const { scale, ...fields } = toPlainData(node) as Fields;
  const environment = [...variables].filter(([name]) => name !== 'FLINK_PROPERTIES');
  return {
    kind: 'compose',
    scale: scale === undefined ? undefined : textAt(node, 'scale'),
    image,
    environment: Object.fromEntries(environment.map(([name, { text }]) => [name, text])),
    mountPaths: Object.keys(mounts),
    service: { ...fields, environment: undefined, image: undefined },
  };
}

/** Reads the conf file of the project that a service mounts, on its own or with its folder. */
function findMountedConf(
  manifest: Manifest,
  { mounts }: ComposeService,
  version: FlinkVersion | undefined,
  { confFolders }: ManifestContext,
): ConfFile | undefined {
  const locate = (name: string): string | undefined => {
    const folder = mounts[CONF_FOLDER];
    const source = mounts[`${CONF_FOLDER}/${name}`] ?? (folder && `${folder}/${name}`);
    const path = source?.startsWith('.') ? join(dirname(manifest.file), source) : undefined;
    return path !== undefined && statSync(path, { throwIfNoEntry: false })?.isFile() ? path : undefined;
  };
  const name = chooseConfFileName((each) => locate(each) !== undefined, version);
  const path = name && locate(name);
  if (!name || !path) return undefined;
  const conf = parseConfInDialect(confFolders.use(path).conf.source, name, locate(otherDialect(name)) !== undefined);
  return {
    ...conf,
    standardName: conf.standardName && { ...conf.standardName, isMountedAlone: !(CONF_FOLDER in mounts) },
  };
}

/** Lists the names by which the services reach each other. Returns `undefined` if other files or networks may add some. */
function listHostNames({ root }: Manifest, services: readonly ComposeService[]): string[] | undefined {
  const networks = [...readYamlMapFields(nodeAt(root, 'networks')).values()];
  const isOpen =
    nodeAt(root, 'include') !== undefined ||
    networks.some((network) => nodeAt(network, 'external') ?? nodeAt(network, 'name')) ||
    services.some(({ node }) =>
      ['network_mode', 'extra_hosts', 'external_links', 'extends'].some((field) => nodeAt(node, field)),
    ) ||
    !services.some(({ words }) => findStartedRole(words) === 'jobManager');
  if (isOpen) return undefined;
  return services.flatMap(({ name, node }) => [
    name,
    ...['container_name', 'hostname'].flatMap((field) => textAt(node, field) ?? []),
    ...[...readYamlMapFields(nodeAt(node, 'networks')).values()]
      .flatMap((network) => itemsAt(network, 'aliases'))
      .map((alias) => textAt(alias) ?? ''),
    ...itemsAt(node, 'links').map((link) => textAt(link)?.replace(/.*:/, '') ?? ''),
  ]);
}
