import type { FlinkVersion } from '../flink/version';
import type { Plan } from '../plan/plan';
import { planOf } from './file-plan';
import { readLaunch } from './image';
import type { Manifest } from './kubernetes/documents';
import { parseImageVersion } from './common/version';
import { mapFields, itemsAt, nodeAt, textAt, type YamlNode } from './yaml/node';

const ASSIGNMENT = 'FLINK_PROPERTIES=';

/** A plan for each service of a Compose file that sets `FLINK_PROPERTIES`. */
export function planCompose(manifest: Manifest, stated?: FlinkVersion): Plan[] {
  return [...mapFields(nodeAt(manifest.root, 'services')).values()].flatMap((container) => {
    const properties = propertiesOf(container);
    if (!properties) return [];
    const image = textAt(container, 'image');
    const command = nodeAt(container, 'command');
    const targets = itemsAt(container, 'volumes').map(
      (volume) => volume.scalar?.text ?? `:${textAt(volume, 'target') ?? ''}`,
    );
    const launch = {
      manifest,
      container,
      image,
      properties,
      version: stated ?? parseImageVersion(image),
      words: command?.items ?? (command ? [command] : []),
      hasOwnCommand: nodeAt(container, 'entrypoint') !== undefined,
      hidesStockConf: targets.some((target) =>
        /:\/opt\/flink\/conf(\/|\/(flink-conf|config)\.yaml)?(:|$)/.test(target),
      ),
    };
    return [planOf(readLaunch(launch))];
  });
}

/** The environment is a map, or a list of `NAME=value`. */
function propertiesOf(service: YamlNode): YamlNode | undefined {
  const item = itemsAt(service, 'environment').find(({ scalar }) => scalar?.text.startsWith(ASSIGNMENT));
  if (!item?.scalar) return nodeAt(service, 'environment', 'FLINK_PROPERTIES');
  return { ...item, scalar: { ...item.scalar, text: item.scalar.text.slice(ASSIGNMENT.length) } };
}
