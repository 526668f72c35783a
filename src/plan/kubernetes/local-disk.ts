import { Key } from '../../flink/keys';
import { usesRocksDb } from '../concerns/state';
import type { Draft } from '../draft';
import type { KubernetesProps, LocalDisk } from '../../props/kubernetes';
import { toBytes } from '../../props/quantities';
import type { PodContext } from './context';
import { mergePods } from './merge';
import { LOCAL_DISK_FOLDER } from './paths';
import { podFieldVariable, FLINK_UID, HARDENED_CONTAINER, mountedVolume, formatQuantity, type Pod } from './pod';

const VOLUME = 'local-disk';
const PROP = 'taskManager.localDisk';

export function setLocalDisk(draft: Draft, { taskManager }: KubernetesProps): void {
  if (!taskManager?.localDisk) return;
  draft.set(Key.temporaryDirectories, LOCAL_DISK_FOLDER, PROP);
  if (usesRocksDb(draft)) draft.set(Key.rocksDb.localDirectory, LOCAL_DISK_FOLDER, PROP);
}

export function localDiskPod({ props, role, image }: PodContext): Pod | undefined {
  const disk = props.taskManager?.localDisk;
  if (!disk) return undefined;
  const mount = { mountPath: LOCAL_DISK_FOLDER };
  // Both roles read the same keys, so a JobManager needs the folder too.
  if (role === 'jobManager') return mountedVolume(VOLUME, { emptyDir: {} }, mount);
  return disk.type === 'hostPath' ? hostPathPod(disk.path, image) : mountedVolume(VOLUME, sourceOf(disk), mount);
}

function sourceOf(disk: Exclude<LocalDisk, { type: 'hostPath' }>): Record<string, unknown> {
  if (disk.type === 'emptyDir') return { emptyDir: disk.size ? { sizeLimit: formatQuantity(toBytes(disk.size)) } : {} };
  const spec = {
    accessModes: ['ReadWriteOnce'],
    ...(disk.storageClass && { storageClassName: disk.storageClass }),
    resources: { requests: { storage: formatQuantity(toBytes(disk.size)) } },
  };
  return { ephemeral: { volumeClaimTemplate: { spec } } };
}

/** The kubelet makes a pod's folder as root and ignores `fsGroup` for host paths, so root has to hand it over. */
function hostPathPod(path: string, image: string): Pod {
  const mount = { mountPath: LOCAL_DISK_FOLDER, subPathExpr: '$(POD_NAMESPACE)/$(POD_NAME)' };
  const handOver = {
    name: 'own-local-disk',
    image,
    command: ['chown', `${FLINK_UID}:${FLINK_UID}`, LOCAL_DISK_FOLDER],
    env: [podFieldVariable('POD_NAME', 'metadata.name'), podFieldVariable('POD_NAMESPACE', 'metadata.namespace')],
    volumeMounts: [{ name: VOLUME, ...mount }],
    securityContext: {
      ...HARDENED_CONTAINER,
      capabilities: { drop: ['ALL'], add: ['CHOWN'] },
      runAsNonRoot: false,
      runAsUser: 0,
    },
  };
  return mergePods(mountedVolume(VOLUME, { hostPath: { path, type: 'DirectoryOrCreate' } }, mount), {
    spec: { initContainers: [handOver] },
  });
}
