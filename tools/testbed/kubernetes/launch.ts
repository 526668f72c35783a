import { chmodSync, existsSync, mkdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { run, type Command } from '../run';
import { environmentOf, expand, type PlacedPod } from './environment';
import { FLINK_UID, type Image } from './image';
import type { Attachment } from './network';
import type { Container, SecurityContext, Strings, VolumeMount } from './objects';
import type { PreparedVolume } from './volumes';

/** What a container runtime leaves to root. */
const DEFAULT_CAPABILITIES = [
  ...['CHOWN', 'DAC_OVERRIDE', 'FOWNER', 'FSETID', 'KILL', 'SETGID', 'SETUID', 'SETPCAP', 'SETFCAP'],
  ...['NET_BIND_SERVICE', 'NET_RAW', 'SYS_CHROOT', 'MKNOD', 'AUDIT_WRITE'],
];

/** All that the containers of a pod share. */
export interface PodSetting extends PlacedPod {
  readonly folder: string;
  readonly image: Image;
  readonly network: Attachment;
  readonly volumes: ReadonlyMap<string, PreparedVolume>;
}

export interface Launch {
  /** Starts the container, from inside the sandbox. */
  readonly command: Command;
  /** Goes before a further command in the container, to give it the same user and environment. */
  readonly identity: Command;
}

/** Gives a container a fresh root, and works out the bubblewrap command that runs it. */
export async function prepareLaunch(setting: PodSetting, container: Container): Promise<Launch> {
  const { pod, image, network } = setting;
  const security: SecurityContext = { ...pod.spec.securityContext, ...container.securityContext };
  if (security.runAsNonRoot && !security.runAsUser) throw new Error('runAsNonRoot needs a runAsUser other than 0');
  const uid = security.runAsUser ?? image.uid;
  const env = await environmentOf(setting, container);
  const home = uid === FLINK_UID ? '/opt/flink' : '/';
  const variables = Object.entries({ ...image.env, HOME: home, HOSTNAME: network.hostname, ...env });
  const identity: Command = [
    ...dropPrivileges(uid, security),
    ...['/usr/bin/env', '--ignore-environment', `--chdir=${container.workingDir ?? '/opt/flink'}`],
    ...variables.map(([name, value]) => `${name}=${value}`),
  ];

  const root = join(setting.folder, `root-${container.name}`);
  rmSync(root, { recursive: true, force: true });
  await run(['cp', '--archive', security.readOnlyRootFilesystem ? '--link' : '--reflink=auto', image.root, root]);
  const mounts = [...(container.volumeMounts ?? [])].sort((a, b) => a.mountPath.length - b.mountPath.length);
  const program = container.command
    ? [...container.command, ...(container.args ?? [])]
    : ['/docker-entrypoint.sh', ...(container.args ?? ['help'])];
  const command = network.enter([
    'bwrap',
    // As process 1, a shell that forgets `exec` ignores SIGTERM, like in a real container.
    ...['--unshare-pid', '--as-pid-1', '--unshare-ipc', '--unshare-uts', '--hostname', network.hostname],
    ...['--bind', root, '/', '--proc', '/proc', '--dev', '/dev', '--ro-bind', network.hostsFile, '/etc/hosts'],
    ...image.borrowed.flatMap(([source, target]) => ['--ro-bind', source, target]),
    ...mounts.flatMap((mount) => mountArguments(setting, mount, env)),
    ...(security.readOnlyRootFilesystem ? ['--remount-ro', '/'] : []),
    ...['--chdir', '/', '--', ...identity],
    ...program.map((argument) => expand(argument, env)),
  ]);
  return { command, identity };
}

function dropPrivileges(uid: number, security: SecurityContext): Command {
  const { runAsGroup = uid === FLINK_UID ? FLINK_UID : 0, fsGroup, supplementalGroups = [] } = security;
  const groups = new Set([runAsGroup, fsGroup ?? runAsGroup, ...supplementalGroups]);
  const { add = [], drop = [] } = security.capabilities ?? {};
  // Nothing beyond the defaults is granted: the sandbox shares this machine's kernel.
  const kept = DEFAULT_CAPABILITIES.filter(
    (name) => add.includes(name) || !(drop.includes('ALL') || drop.includes(name)),
  );
  return [
    '/usr/bin/setpriv',
    `--reuid=${uid}`,
    `--regid=${runAsGroup}`,
    `--groups=${[...groups].join(',')}`,
    '--inh-caps=-all',
    `--bounding-set=${['-all', ...kept.map((name) => `+${name.toLowerCase()}`)].join(',')}`,
  ];
}

function mountArguments({ volumes }: PodSetting, mount: VolumeMount, env: Strings): string[] {
  const volume = volumes.get(mount.name);
  if (!volume) throw new Error(`no volume ${mount.name}`);
  const subPath = mount.subPathExpr ? expand(mount.subPathExpr, env) : (mount.subPath ?? '');
  if (mount.subPathExpr && subPath.includes('$(')) throw new Error(`a variable has no value in ${subPath}`);

  // A kubelet makes a missing sub-path as root, with the mode of the volume.
  let source = volume.path;
  for (const part of subPath.split('/').filter(Boolean)) {
    source = join(source, part);
    if (existsSync(source)) continue;
    mkdirSync(source);
    chmodSync(source, statSync(volume.path).mode);
  }
  // Left to itself, bubblewrap makes the folders above a mount point with mode 0700.
  const parent = ['--dir', join('/', mount.mountPath, '..')];
  const kind = volume.readOnly || mount.readOnly ? '--ro-bind' : '--bind';
  return [...parent, kind, realpathSync(source), join('/', mount.mountPath)];
}
