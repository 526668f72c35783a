import { posix } from 'node:path';
import { ROLES } from '../../flink/memory-keys';
import type { FlinkVersion } from '../../flink/version';
import { MAIN_CONTAINER, type Pod } from '../../plan/kubernetes/pod';
import type { Plan } from '../../plan/plan';
import { isDialect } from '../conf/conf-file';
import { planOf } from '../file-plan';
import { readLaunch, roleOf } from '../image';
import { parseImageVersion } from '../common/version';
import { itemsAt, nodeAt, textAt, type YamlNode } from '../yaml/node';
import { confIn, entriesOf, logFilesIn, type ConfigMaps, type Folder } from './config-maps';
import type { Manifest } from './documents';
import { podOf } from './pod';

const STOCK_CONF_FOLDER = '/opt/flink/conf';

/** A plan for each container of a workload that mounts a conf file, sets `FLINK_PROPERTIES`, or runs a Flink role. */
export function planWorkload(manifest: Manifest, configMaps: ConfigMaps, stated?: FlinkVersion): Plan[] {
  const { root } = manifest;
  const template =
    textAt(root, 'kind') === 'Pod'
      ? root
      : (nodeAt(root, 'spec', 'template') ?? nodeAt(root, 'spec', 'jobTemplate', 'spec', 'template'));
  if (!template) return [];

  return itemsAt(template, 'spec', 'containers').flatMap((container) => {
    const variable = (name: string): YamlNode | undefined =>
      nodeAt(
        itemsAt(container, 'env').findLast((each) => textAt(each, 'name') === name),
        'value',
      );
    const image = textAt(container, 'image');
    const version = stated ?? parseImageVersion(image);
    const command = itemsAt(container, 'command');
    const args = itemsAt(container, 'args');
    const words = [...command, ...args];
    const properties = variable('FLINK_PROPERTIES');

    const confFolder = posix
      .join(variable('FLINK_CONF_DIR')?.scalar?.text ?? STOCK_CONF_FOLDER, '.')
      .replace(/\/$/, '');
    const folders = mountedFolders(manifest, template, container, configMaps);
    const inPlace = confIn(folders.get(confFolder) ?? new Map(), version);
    // One that is mounted elsewhere is copied into place, or named on the command line.
    const conf = inPlace ?? [...folders.values()].map((folder) => confIn(folder, version)).find(Boolean);
    const confMount = itemsAt(container, 'volumeMounts').find((mount) => {
      const path = posix.parse(textAt(mount, 'mountPath') ?? '');
      return posix.format(path) === confFolder || (path.dir === confFolder && isDialect(path.base));
    });
    const confVolume =
      confMount &&
      itemsAt(template, 'spec', 'volumes').find((volume) => textAt(volume, 'name') === textAt(confMount, 'name'));
    const hidesStockConf = confFolder !== STOCK_CONF_FOLDER || confMount !== undefined;
    const isFlink = roleOf(words) !== undefined && parseImageVersion(image) !== undefined;
    if (!conf && !properties && !isFlink) return [];

    const hasOwnCommand = command.length > 0 && !/docker-entrypoint\.sh$/.test(command[0]?.scalar?.text ?? '');
    const found = readLaunch({
      manifest,
      container,
      image,
      version,
      words,
      hasOwnCommand,
      properties,
      conf,
      // Settings that come from a Secret or another ConfigMap are as unseen as a mounted file.
      hidesStockConf:
        hidesStockConf ||
        (!properties &&
          (itemsAt(container, 'envFrom').length > 0 ||
            itemsAt(container, 'env').some((each) => textAt(each, 'name') === 'FLINK_PROPERTIES'))),
      isConfInPlace: inPlace !== undefined,
    });
    const role = ROLES.find((each) => each === roleOf(words));
    const limit = nodeAt(container, 'resources', 'limits', 'memory');
    return planOf({
      ...found,
      missingConfigMap: conf || manifest.isOpen ? undefined : textAt(confVolume, 'configMap', 'name'),
      logFiles: logFilesIn(folders.get(confFolder) ?? new Map()),
      places: limit && { 'resources.limits.memory': manifest.placeOf(limit) },
      kubernetes: role && {
        // A command of its own may fetch what the image lacks.
        image: hasOwnCommand ? undefined : image,
        hostNetwork: false,
        rest: {},
        templates: [],
        pods: { [role]: asMainContainer(podOf(template), textAt(container, 'name')) },
      },
    });
  });
}

/** Rules know Flink's container by the name that it has in a pod template. */
function asMainContainer(pod: Pod, name?: string): Pod {
  const containers = pod.spec?.containers
    ?.filter((each) => each.name === name)
    .map((each) => ({ ...each, name: MAIN_CONTAINER }));
  return { ...pod, spec: { ...pod.spec, containers } };
}

/** The files that ConfigMaps put into a container, by folder. */
function mountedFolders(
  manifest: Manifest,
  template: YamlNode,
  container: YamlNode,
  configMaps: ConfigMaps,
): Map<string, Folder> {
  const volumes = new Map(itemsAt(template, 'spec', 'volumes').map((volume) => [textAt(volume, 'name'), volume]));
  const folders = new Map<string, Map<string, NonNullable<ReturnType<Folder['get']>>>>();
  for (const mount of itemsAt(container, 'volumeMounts')) {
    const volume = volumes.get(textAt(mount, 'name'));
    const mountPath = textAt(mount, 'mountPath') ?? '';
    const subPath = textAt(mount, 'subPath');
    for (const source of [volume, ...itemsAt(volume, 'projected', 'sources')]) {
      const name = textAt(source, 'configMap', 'name');
      const configMap = name === undefined ? undefined : configMaps.mount(manifest, name);
      const items = itemsAt(source, 'configMap', 'items');
      const paths = new Map(items.map((item) => [textAt(item, 'key'), textAt(item, 'path')]));
      for (const [key, entry] of configMap ? entriesOf(configMap) : []) {
        const path = items.length > 0 ? paths.get(key) : key;
        if (path === undefined || (subPath !== undefined && subPath !== path)) continue;
        const { dir, base } = posix.parse(posix.join(mountPath, subPath === undefined ? path : ''));
        folders.set(dir, (folders.get(dir) ?? new Map<string, typeof entry>()).set(base, entry));
      }
    }
  }
  return folders;
}
