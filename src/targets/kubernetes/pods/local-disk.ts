import type { Draft } from '../../../build/draft/draft';
import { usesRocksDb } from '../../../flink/config-queries';
import { FLINK_UID } from '../../../flink/image';
import { Key } from '../../../flink/keys';
import { mergePods } from '../../../model/pod/merge';
import { LOCAL_DISK_FOLDER } from '../../../model/pod/paths';
import type { Pod } from '../../../model/pod/pod';
import { buildEnvVariableFromPodField, buildMountedVolumePart, HARDENED_CONTAINER } from '../../../model/pod/pod-parts';
import { formatQuantity } from '../../../model/pod/quantity';
import type { Fields, KubernetesProps, LocalDisk } from '../../../props/kubernetes';
import { toBytes } from '../../../props/quantities';
import type { PodContext } from './pod-context';

const VOLUME = 'local-disk';
const PROP = 'taskManager.localDisk';

/** Points Flink's temporary files, and those of RocksDB, at the local disk. */
export function setLocalDisk(draft: Draft, { taskManager }: KubernetesProps): void {
  if (!taskManager?.localDisk) return;
  draft.set(Key.temporaryDirectories, LOCAL_DISK_FOLDER, PROP);
  if (usesRocksDb(draft)) draft.set(Key.rocksDb.localDirectory, LOCAL_DISK_FOLDER, PROP);
}

export function buildLocalDiskPart({ props, role, image }: PodContext): Pod | undefined {
  const disk = props.taskManager?.localDisk;
  if (!disk) return undefined;
  const mount = { mountPath: LOCAL_DISK_FOLDER };
  // Both roles read the same conf file, so the JobManager needs a writable folder at that path too.
  if (role === 'jobManager') return buildMountedVolumePart(VOLUME, { emptyDir: {} }, mount);
  return disk.type === 'hostPath'
    ? buildHostPathPart(disk.path, image)
    : buildMountedVolumePart(VOLUME, toVolumeSource(disk), mount);
}

function toVolumeSource(disk: Exclude<LocalDisk, { type: 'hostPath' }>): Fields {
  if (disk.type === 'emptyDir') return { emptyDir: disk.size ? { sizeLimit: formatQuantity(toBytes(disk.size)) } : {} };
  const spec = {
    accessModes: ['ReadWriteOnce'],
    ...(disk.storageClass && { storageClassName: disk.storageClass }),
    resources: { requests: { storage: formatQuantity(toBytes(disk.size)) } },
  };
  return { ephemeral: { volumeClaimTemplate: { spec } } };
}

/**
 * Gives each pod its own folder below the host path. The kubelet creates that folder as root and ignores `fsGroup` for
 * it, so an init container that runs as root makes the `flink` user its owner.
 */
function buildHostPathPart(path: string, image: string): Pod {
  const mount = { mountPath: LOCAL_DISK_FOLDER, subPathExpr: '$(POD_NAMESPACE)/$(POD_NAME)' };
  const changeOwner = {
    name: 'own-local-disk',
    image,
    command: ['chown', `${FLINK_UID}:${FLINK_UID}`, LOCAL_DISK_FOLDER],
    env: [
      buildEnvVariableFromPodField('POD_NAME', 'metadata.name'),
      buildEnvVariableFromPodField('POD_NAMESPACE', 'metadata.namespace'),
    ],
    volumeMounts: [{ name: VOLUME, ...mount }],
    securityContext: {
      ...HARDENED_CONTAINER,
      capabilities: { drop: ['ALL'], add: ['CHOWN'] },
      runAsNonRoot: false,
      runAsUser: 0,
    },
  };
  return mergePods(buildMountedVolumePart(VOLUME, { hostPath: { path, type: 'DirectoryOrCreate' } }, mount), {
    spec: { initContainers: [changeOwner] },
  });
}
