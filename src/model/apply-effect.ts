import { isDeepStrictEqual } from 'node:util';
import { ROLES } from '../flink/memory-keys';
import type { Deployment } from './deployment';
import type { Place } from './files-provenance';
import type { OperatorTarget, SupportingObjects } from './kubernetes-target';
import type { FilesPlan } from './plan';
import { findOperatorTarget } from './target';
import { hasOtherConfiguration, hasOtherIdentity, replacesPods } from './upgrade';

/**
 * What happens to a deployment when the new files are applied:
 * - `create`: a new cluster starts.
 * - `remove`: the files no longer have the deployment.
 * - `nothing`: no process of Flink restarts.
 * - `scale`: pods are added or removed, and the others keep running.
 * - `restart`: the processes are replaced.
 * - `savepoint-upgrade`: the job is stopped with a savepoint, and the new job starts from that.
 * - `next-start`: nothing changes until the user restarts the cluster, or submits again.
 * - `refused`: the API server or the operator refuses the change.
 */
export type ApplyEffect =
  'create' | 'remove' | 'nothing' | 'scale' | 'restart' | 'savepoint-upgrade' | 'next-start' | 'refused';

export function findApplyEffect(before: FilesPlan | undefined, after: FilesPlan | undefined): ApplyEffect {
  if (!after) return 'remove';
  if (!before || hasOtherIdentity(before, after)) return 'create';
  if (listRefusedUpdates(before, after).length > 0) return 'refused';

  const { target } = after;
  switch (target?.kind) {
    case 'standalone':
      if (ROLES.some((role) => replacesPods(before, after, role))) return 'restart';
      if (ROLES.some((role) => before[role]?.replicas !== after[role]?.replicas)) return 'scale';
      return hasOtherConfiguration(before, after) ? 'next-start' : 'nothing';
    case 'operator':
      if (!changesCluster(before, after)) return 'nothing';
      return target.upgradeMode === 'savepoint' && !redeploysFromSavepoint(before, after)
        ? 'savepoint-upgrade'
        : 'restart';
    case 'compose':
      return changesCluster(before, after) ? 'restart' : 'nothing';
    case 'native':
    case 'yarn':
    case undefined:
      return changesCluster(before, after) ? 'next-start' : 'nothing';
  }
}

/** Whether the operator is told to start the job again from `fromSavepoint`, instead of from its current state. */
export function redeploysFromSavepoint(before: Deployment, after: Deployment): boolean {
  const nonce = findOperatorTarget(after)?.savepointRedeployNonce;
  return nonce !== undefined && nonce !== findOperatorTarget(before)?.savepointRedeployNonce;
}

/** Lists the changes that the API server or the operator refuses to make to an existing resource. */
export function listRefusedUpdates(before: FilesPlan, after: FilesPlan): (Place & { message: string })[] {
  if (hasOtherIdentity(before, after)) return [];
  const refusals = (after.provenance.workloads ?? []).flatMap(({ kind, name, immutableFields, file, line }) => {
    const old = before.provenance.workloads?.find(
      (workload) => workload.kind === kind && workload.name === name,
    )?.immutableFields;
    const changed = Object.keys({ ...old, ...immutableFields }).filter(
      (field) => old && !isDeepStrictEqual(old[field], immutableFields[field]),
    );
    return changed.map((field) => ({
      file,
      line,
      message: `the API server refuses to change spec.${field} of the ${kind} ${name ?? ''}`,
    }));
  });
  const isWholeResource = ({ provenance }: FilesPlan): boolean => provenance.operatorSpec?.isFragment === false;
  if (!isWholeResource(before) || !isWholeResource(after)) return refusals;

  const switches = [
    ...(Boolean(before.job) === Boolean(after.job) ? [] : ['an application and a session cluster']),
    ...(before.containerized === after.containerized ? [] : ['native and standalone mode']),
  ];
  return switches.map((what) => ({
    ...after.provenance.place,
    message: `the operator refuses to switch between ${what}`,
  }));
}

/** These fields of a target are about objects beside the cluster, or the operator applies them without a restart. */
const FIELDS_WITHOUT_RESTART: readonly (keyof SupportingObjects | keyof OperatorTarget)[] = [
  'serviceAccountAnnotations',
  'externalRestService',
  'ingress',
  'networkPolicy',
  'disruptionBudgets',
  'podMonitors',
  'upgradeMode',
  'savepointTriggerNonce',
];

/** Whether the configuration, the job or the pods are different. */
function changesCluster(before: Deployment, after: Deployment): boolean {
  const describe = (deployment: Deployment): object => {
    // The operator restarts no job for a change to the two fields that say how its first start restores state.
    const ignoredJobFields = findOperatorTarget(deployment) && {
      fromSavepoint: undefined,
      allowNonRestoredState: undefined,
    };
    const ignoredTargetFields = Object.fromEntries(FIELDS_WITHOUT_RESTART.map((field) => [field, undefined]));
    return {
      job: { ...deployment.job, ...ignoredJobFields },
      target: { ...deployment.target, ...ignoredTargetFields },
    };
  };
  return hasOtherConfiguration(before, after) || !isDeepStrictEqual(describe(before), describe(after));
}
