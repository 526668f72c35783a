import { isDeepStrictEqual } from 'node:util';
import { ROLES, type Role } from '../../flink/memory-keys';
import { parseInteger } from '../../flink/values';
import type { Place } from '../../model/files-provenance';
import { NO_SUPPORTING_OBJECTS, type StandaloneTarget } from '../../model/kubernetes-target';
import type { FilesPlan } from '../../model/plan';
import { INSTANCE_LABEL } from '../../model/pod/names';
import { toFilesPlan } from '../common/file-plan';
import { nodeAt, textAt, type YamlNode } from '../yaml/node';
import { findNamespace, type Manifest } from './documents';
import type { FlinkContainer } from './flink-container';
import { findStartedRole, listJudgedRoles } from './image-launch';
import { readDeferredSettings } from './pod';
import { readStandaloneJob } from './standalone-job';

/**
 * Groups containers into clusters. A JobManager and a TaskManager form one cluster if they are the only two that mount
 * a conf file, and both end up with the same configuration. Every other container is judged on its own.
 */
export function groupIntoClusters(containers: readonly FlinkContainer[]): [FlinkContainer, ...FlinkContainer[]][] {
  const byConfFile = new Map<unknown, [FlinkContainer, ...FlinkContainer[]]>();
  for (const container of containers) {
    const { confFile } = container.found;
    const key =
      confFile && findStartedRole(container.launch.words) ? `${confFile.file}:${confFile.line ?? 0}` : container;
    const group = byConfFile.get(key);
    if (group) group.push(container);
    else byConfFile.set(key, [container]);
  }
  return [...byConfFile.values()].flatMap((group): [FlinkContainer, ...FlinkContainer[]][] => {
    const [jobManager, taskManager] = ROLES.map((role) =>
      group.find(({ launch }) => findStartedRole(launch.words) === role),
    );
    const isPair = group.length === 2 && jobManager && taskManager && haveSameConfiguration(jobManager, taskManager);
    return isPair ? [[jobManager, taskManager]] : group.map((container) => [container]);
  });
}

function haveSameConfiguration(a: FlinkContainer, b: FlinkContainer): boolean {
  const withoutPlace = ({ found }: FlinkContainer): object => ({ ...found, place: undefined });
  return isDeepStrictEqual(withoutPlace(a), withoutPlace(b));
}

/** The plan of a standalone cluster, of one of its roles, or of a client. In a pair, the JobManager comes first. */
export async function planContainers(containers: readonly [FlinkContainer, ...FlinkContainer[]]): Promise<FilesPlan> {
  const [first] = containers;
  const byRole = containers.flatMap((container) => {
    const role = findStartedRole(container.launch.words);
    return role ? [[role, container] as const] : [];
  });
  if (byRole.length === 0) return toFilesPlan(first.found, { roles: listJudgedRoles(first.launch) });

  const target: StandaloneTarget = {
    kind: 'standalone',
    clusterId: first.isGenerated ? first.pod.metadata?.labels?.[INSTANCE_LABEL] : undefined,
    namespace: findNamespace(first.manifest),
    image: first.launch.image,
    hostNetwork: first.pod.spec?.hostNetwork === true,
    pods: Object.fromEntries(byRole.map(([role, { pod }]) => [role, pod])),
    replicas: Object.fromEntries(byRole.map(([role, { manifest }]) => [role, readReplicas(manifest)])),
    ...NO_SUPPORTING_OBJECTS,
  };
  return toFilesPlan(
    {
      ...first.found,
      places: Object.fromEntries(byRole.flatMap(([role, container]) => listPlaces(role, container))),
      deferredSettings: await readDeferredSettings(first.pod, first.manifest.file),
    },
    { target, job: readStandaloneJob(first.launch.words), roles: byRole.map(([role]) => role) },
  );
}

/** A workload without the field is usually scaled by something else, so its replicas are left unknown. */
function readReplicas({ root }: Manifest): number | undefined {
  return parseInteger(textAt(root, 'spec', 'replicas') ?? '');
}

/** The places of a role's fields, under the `prop` that rules use for each. */
function listPlaces(role: Role, { manifest, container, found }: FlinkContainer): [string, Place][] {
  const locateOrContainer = (node: YamlNode | undefined): Place => (node ? manifest.locate(node) : found.place);
  const places: [string, Place][] = [
    [role, found.place],
    [`${role}.replicas`, locateOrContainer(nodeAt(manifest.root, 'spec', 'replicas'))],
    [`${role}.pod.template`, locateOrContainer(nodeAt(container, 'resources', 'limits', 'memory'))],
  ];
  return role === 'taskManager' ? [...places, ['diagnostics.directory', found.place]] : places;
}
