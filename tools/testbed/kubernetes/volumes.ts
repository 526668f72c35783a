import { chmodSync, chownSync, existsSync, mkdirSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fieldValue, type PlacedPod } from './environment';
import type { KeyProjection, Projection, Volume } from './objects';

export interface VolumeFolders {
  /** For what ends with the pod. */
  readonly pod: string;
  /** Stands for the root of the node's disk. */
  readonly node: string;
  /** Holds a folder for each claim of the namespace. */
  readonly claims: string;
}

export interface PreparedVolume {
  readonly path: string;
  readonly readOnly: boolean;
}

interface ProjectedFile {
  readonly path: string;
  readonly content: Buffer | string;
  readonly mode?: number;
}

/** Makes a volume with the owner and mode that a kubelet gives it. Throws while something it refers to is missing. */
export async function prepareVolume(placed: PlacedPod, volume: Volume, at: VolumeFolders): Promise<PreparedVolume> {
  const { metadata, spec } = placed.pod;
  const fsGroup = spec.securityContext?.fsGroup;
  const own = join(at.pod, 'volumes', volume.name);
  const { configMap, secret, downwardAPI, projected, hostPath, persistentVolumeClaim: claim } = volume;

  if (volume.emptyDir) return { path: makeFolder(own, 0o777, fsGroup), readOnly: false };
  if (hostPath) {
    const path = join(at.node, hostPath.path);
    if (!existsSync(path)) {
      if (hostPath.type && hostPath.type !== 'DirectoryOrCreate') throw new Error(`no ${hostPath.path} on the node`);
      // fsGroup does not apply to a hostPath.
      makeFolder(path, 0o755);
    }
    return { path, readOnly: false };
  }
  if (claim ?? volume.ephemeral) {
    const name = claim?.claimName ?? `${metadata.name}-${volume.name}`;
    await placed.api.send('GET', `/api/v1/namespaces/${metadata.namespace}/persistentvolumeclaims/${name}`);
    // Like a freshly formatted disk: only root can write until fsGroup opens it.
    const path = makeFolder(claim ? join(at.claims, name) : own, 0o755, fsGroup);
    return { path, readOnly: claim?.readOnly ?? false };
  }

  const defaultMode = (configMap ?? secret ?? downwardAPI ?? projected)?.defaultMode;
  if (defaultMode === undefined) throw new Error(`the pod runner does not model ${JSON.stringify(volume)}`);
  const single = { configMap, downwardAPI, secret: secret && { ...secret, name: secret.secretName } };
  const files = await Promise.all((projected?.sources ?? [single]).map((source) => filesOf(placed, source)));
  writeProjected(own, files.flat(), defaultMode, fsGroup);
  return { path: own, readOnly: true };
}

function makeFolder(path: string, mode: number, fsGroup?: number): string {
  if (mkdirSync(path, { recursive: true })) chmodSync(path, mode);
  if (fsGroup !== undefined) {
    chownSync(path, -1, fsGroup);
    chmodSync(path, statSync(path).mode | 0o2770);
  }
  return path;
}

async function filesOf(placed: PlacedPod, source: Projection): Promise<ProjectedFile[]> {
  if (source.configMap) return keyFiles(placed, 'configmaps', source.configMap);
  if (source.secret) return keyFiles(placed, 'secrets', source.secret);
  if (source.downwardAPI) {
    return source.downwardAPI.items.map((item) => ({ path: item.path, content: fieldValue(placed, item) }));
  }
  if (!source.serviceAccountToken) throw new Error(`the pod runner does not model ${JSON.stringify(source)}`);
  const { path, audience } = source.serviceAccountToken;
  const { name, namespace, uid } = placed.pod.metadata;
  const content = await placed.api.token(namespace, placed.pod.spec.serviceAccountName, {
    audiences: audience ? [audience] : [],
    boundObjectRef: { apiVersion: 'v1', kind: 'Pod', name, uid },
  });
  return [{ path, content }];
}

async function keyFiles(
  { api, pod }: PlacedPod,
  kind: 'configmaps' | 'secrets',
  source: KeyProjection,
): Promise<ProjectedFile[]> {
  const entries = await api.entries(pod.metadata.namespace, kind, source);
  if (!source.items) return [...entries].map(([path, content]) => ({ path, content }));
  return source.items.flatMap(({ key, path, mode }) => {
    const content = entries.get(key);
    if (!content && !source.optional) throw new Error(`no key ${key} in ${kind}/${source.name}`);
    return content ? [{ path, content, mode }] : [];
  });
}

/** The visible names are links through `..data`, as in a real pod; a plain `cp -r` of them copies links. */
function writeProjected(folder: string, files: readonly ProjectedFile[], defaultMode: number, fsGroup?: number): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, '..1'), { recursive: true });
  symlinkSync('..1', join(folder, '..data'));
  for (const { path, content, mode = defaultMode } of files) {
    const file = join(folder, '..1', path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    chownSync(file, 0, fsGroup ?? 0);
    chmodSync(file, fsGroup === undefined ? mode : mode | 0o440);
  }
  for (const name of new Set(files.map(({ path }) => path.replace(/\/.*/, '')))) {
    symlinkSync(join('..data', name), join(folder, name));
  }
}
