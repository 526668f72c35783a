import { isDeepStrictEqual } from 'node:util';
import { ROLES, type Role } from '../../flink/memory-keys';
import { parseInteger } from '../../flink/values';
import type { Place } from '../../model/files-provenance';
import { groupBy, type Group } from '../../model/group-by';
import { REDEPLOY_NONCE_VARIABLE } from '../../model/job-control';
import { NO_SUPPORTING_OBJECTS, type StandaloneTarget } from '../../model/kubernetes-target';
import type { FilesPlan } from '../../model/plan';
import { INSTANCE_LABEL, REPLICAS_ANNOTATION } from '../../model/pod/names';
import { buildPlanFromFiles } from '../common/file-plan';
import type { FileSet } from '../common/file-set';
import { nodeAt, textAt, type YamlNode } from '../yaml/node';
import { readCommandSettings } from './command-settings';
import { findName, findNamespace, type Manifest } from './documents';
import type { FlinkContainer } from './flink-container';
import { listRolesToCheck } from './image-launch';
import { readDeferredSettings } from './pod';
import { readStandaloneJob } from './standalone-job';
import { findVariable, readWorkload } from './workload-container';

/**
 * Groups containers into clusters. A JobManager and a TaskManager form one cluster if they are the only two that mount
 * a conf file, and both end up with the same configuration. Every other container is judged on its own.
 */
export function groupIntoClusters(containers: readonly FlinkContainer[], fileSet: FileSet): Group<FlinkContainer>[] {
  const byConfFile = groupBy(containers, (container) => {
    const { confFile } = container.found;
    return confFile && container.launch.role ? `${confFile.file}:${confFile.line ?? 0}` : container;
  });
  return [...byConfFile.values()].flatMap((group): Group<FlinkContainer>[] => {
    const [jobManager, taskManager] = ROLES.map((role) => group.find(({ launch }) => launch.role === role));
    const isPair = group.length === 2 && jobManager && taskManager && haveSameConfiguration(jobManager, taskManager);
    const isKeptApart = fileSet.given.keepsRolesApart === true && !group[0].isGenerated;
    return isPair && !isKeptApart && !needsOwnFindings(jobManager, taskManager, fileSet)
      ? [[jobManager, taskManager]]
      : group.map((container) => [container]);
  });
}

function haveSameConfiguration(a: FlinkContainer, b: FlinkContainer): boolean {
  const withoutPlace = ({ found }: FlinkContainer): object => ({
    ...found,
    place: undefined,
    container: undefined,
    otherFiles: undefined,
  });
  return isDeepStrictEqual(withoutPlace(a), withoutPlace(b));
}

/**
 * Makes one plan from the containers of a standalone cluster, or from a single JobManager, TaskManager or client
 * container. If there are two containers, the JobManager must come first.
 */
export async function planContainers(containers: readonly [FlinkContainer, ...FlinkContainer[]]): Promise<FilesPlan> {
  const [first] = containers;
  const byRole = containers.flatMap((container) => {
    const { role } = container.launch;
    return role ? [[role, container] as const] : [];
  });
  if (byRole.length === 0) return buildPlanFromFiles(first.found, { roles: listRolesToCheck(first.launch) });

  const target: StandaloneTarget = {
    kind: 'standalone',
    clusterId: first.isGenerated ? first.pod.metadata?.labels?.[INSTANCE_LABEL] : undefined,
    namespace: findNamespace(first.manifest),
    image: first.launch.image,
    hostNetwork: first.pod.spec?.hostNetwork === true,
    pods: Object.fromEntries(byRole.map(([role, { pod }]) => [role, pod])),
    replicas: Object.fromEntries(byRole.map(([role, { manifest }]) => [role, readReplicas(manifest)])),
    suspended: findSuspendedReplicas(first.manifest) === undefined ? undefined : true,
    redeployNonce: parseInteger(textAt(findVariable(first.container, REDEPLOY_NONCE_VARIABLE), 'value') ?? ''),
    ...NO_SUPPORTING_OBJECTS,
  };
  const [ofFirst = [], ofTaskManager = []] = await Promise.all(
    containers.map(({ launch }) => readCommandSettings(launch)),
  );
  return buildPlanFromFiles(
    {
      ...first.found,
      settings: [
        ...first.found.settings,
        ...ofFirst,
        ...ofTaskManager.filter(({ key }) => key.startsWith('taskmanager.')),
      ],
      resourceName: findName(first.manifest),
      otherFiles: containers.flatMap(({ found }) => found.otherFiles ?? []),
      workloads: containers.map(({ manifest }) => readWorkload(manifest)),
      places: Object.fromEntries(byRole.flatMap(([role, container]) => listPlaces(role, container))),
      deferredSettings: await readDeferredSettings(first.pod, first.manifest.file),
    },
    { target, job: readStandaloneJob(first.launch.words), roles: byRole.map(([role]) => role) },
  );
}

/**
 * Reads a workload's `spec.replicas`. If the field is absent, this returns `undefined` and not 1, because something
 * else usually scales such a workload.
 */
function readReplicas(manifest: Manifest): number | undefined {
  return findSuspendedReplicas(manifest) ?? parseInteger(textAt(manifest.root, 'spec', 'replicas') ?? '');
}

/** If flinkplan has suspended a workload, returns the number of pods that it has otherwise. */
function findSuspendedReplicas({ root }: Manifest): number | undefined {
  if (textAt(root, 'spec', 'replicas') !== '0') return undefined;
  return parseInteger(textAt(root, 'metadata', 'annotations', REPLICAS_ANNOTATION) ?? '');
}

/**
 * Lists the file and line of each of a role's fields. Each place is paired with its `prop`, which is the path in a
 * construct's props by which rules refer to the field.
 */
function listPlaces(role: Role, { manifest, container, found }: FlinkContainer): [string, Place][] {
  const locateOrContainer = (node: YamlNode | undefined): Place => (node ? manifest.locate(node) : found.place);
  const places: [string, Place][] = [
    [role, found.place],
    [`${role}.replicas`, locateOrContainer(nodeAt(manifest.root, 'spec', 'replicas'))],
    [`${role}.pod.template`, locateOrContainer(nodeAt(container, 'resources', 'limits', 'memory'))],
  ];
  return role === 'taskManager' ? [...places, ['diagnostics.directory', found.place]] : places;
}

/**
 * Whether the two roles are in different files of which one has a comment that suppresses a rule. A comment holds only
 * for its own file, so each role must then keep its own findings.
 */
function needsOwnFindings(jobManager: FlinkContainer, taskManager: FlinkContainer, { files }: FileSet): boolean {
  const names = new Set([jobManager.manifest.file, taskManager.manifest.file]);
  return names.size > 1 && [...names].some((name) => files.get(name)?.suppressions.length);
}
