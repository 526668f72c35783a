import type { FilesPlan } from '../../model/plan';
import type { ComposeTarget } from '../../model/target';
import type { Fields } from '../../props/kubernetes';
import { buildPlanFromFiles } from '../common/file-plan';
import { parseImageVersion } from '../common/version';
import { itemsAt, nodeAt, readYamlMapFields, textAt, toPlainData, type YamlNode } from '../yaml/node';
import type { Manifest } from './documents';
import { findStartedRole, listRolesToCheck, readLaunchConfiguration, type ImageLaunch } from './image-launch';
import { findManifestVersion, type ManifestContext } from './manifest-context';
import { readStandaloneJob } from './standalone-job';

const PROPERTIES_ASSIGNMENT = 'FLINK_PROPERTIES=';
const CONF_MOUNT = /:\/opt\/flink\/conf(\/|\/(flink-conf|config)\.yaml)?(:|$)/;

/** A plan for each service of a Compose file that sets `FLINK_PROPERTIES`. */
export function planCompose(manifest: Manifest, context: ManifestContext): FilesPlan[] {
  return [...readYamlMapFields(nodeAt(manifest.root, 'services'))].flatMap(([resourceName, service]) => {
    const properties = findProperties(service);
    if (!properties) return [];
    const image = textAt(service, 'image');
    const command = nodeAt(service, 'command');
    // A volume is either the text `source:target`, or a map with the field `target`.
    const mounts = itemsAt(service, 'volumes').map(
      (volume) => volume.scalar?.text ?? `:${textAt(volume, 'target') ?? ''}`,
    );
    const launch: ImageLaunch = {
      manifest,
      container: service,
      image,
      properties,
      version: findManifestVersion(context, manifest, { fromFields: parseImageVersion(image) }),
      words: command?.items ?? (command ? [command] : []),
      hasOwnCommand: nodeAt(service, 'entrypoint') !== undefined,
      replacesImageConf: mounts.some((mount) => CONF_MOUNT.test(mount)),
    };
    return buildPlanFromFiles(
      { ...readLaunchConfiguration(launch), resourceName },
      {
        target: findStartedRole(launch.words) && readComposeTarget(service),
        job: readStandaloneJob(command?.scalar ? splitCommandText(command) : launch.words),
        roles: listRolesToCheck(launch),
      },
    );
  });
}

function readComposeTarget(service: YamlNode): ComposeTarget {
  const { scale, environment, ...fields } = toPlainData(service) as Fields;
  const variables = Array.isArray(environment)
    ? environment.filter((item) => !String(item).startsWith(PROPERTIES_ASSIGNMENT))
    : { ...(environment as Fields), FLINK_PROPERTIES: undefined };
  return {
    kind: 'compose',
    scale: scale === undefined ? undefined : textAt(service, 'scale'),
    service: { ...fields, environment: variables },
  };
}

/** Splits a `command` that is one text at its spaces, as Compose does. A text with quotes or escapes is left whole. */
function splitCommandText(command: YamlNode): YamlNode[] {
  const { scalar } = command;
  if (!scalar || /["'\\]/.test(scalar.text)) return [command];
  return scalar.text
    .trim()
    .split(/\s+/)
    .map((text) => ({ ...command, scalar: { ...scalar, text } }));
}

/**
 * Finds the value of `FLINK_PROPERTIES` in a Compose service. The service's `environment` is either a map, or a list of
 * `NAME=value` items.
 */
function findProperties(service: YamlNode): YamlNode | undefined {
  const item = itemsAt(service, 'environment').find(({ scalar }) => scalar?.text.startsWith(PROPERTIES_ASSIGNMENT));
  if (!item?.scalar) return nodeAt(service, 'environment', 'FLINK_PROPERTIES');
  return { ...item, scalar: { ...item.scalar, text: item.scalar.text.slice(PROPERTIES_ASSIGNMENT.length) } };
}
