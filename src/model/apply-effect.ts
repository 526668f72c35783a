import { isDeepStrictEqual } from 'node:util';
import { ROLES } from '../flink/memory-keys';
import type { Deployment } from './deployment';
import type { Place } from './files-provenance';
import type { OperatorTarget, SupportingObjects } from './kubernetes-target';
import type { FilesPlan } from './plan';
import { findOperatorTarget, type ComposeTarget } from './target';
import { hasOtherConfiguration, hasOtherIdentity, isWorkloadRenamed, replacesPods, startsNewJob } from './upgrade';

/**
 * What happens to a deployment when the new files are applied:
 * - `create`: a new cluster starts.
 * - `remove`: the files no longer have the deployment.
 * - `nothing`: no process of Flink restarts.
 * - `scale`: pods are added or removed, and the others keep running.
 * - `restart`: the processes are replaced.
 * - `savepoint-upgrade`: the job is stopped with a savepoint, and the new job starts from that.
 * - `suspend`: the job is stopped, and no new one starts.
 * - `resume`: a job that was suspended starts again.
 * - `next-start`: nothing changes until the user restarts the cluster, or submits again.
 * - `refused`: the API server or the operator refuses the change.
 */
export type ApplyEffect =
  | 'create'
  | 'remove'
  | 'nothing'
  | 'scale'
  | 'restart'
  | 'savepoint-upgrade'
  | 'suspend'
  | 'resume'
  | 'next-start'
  | 'refused';

export function findApplyEffect(before: FilesPlan | undefined, after: FilesPlan | undefined): ApplyEffect {
  if (!after) return 'remove';
  if (!before || hasOtherIdentity(before, after)) return 'create';
  if (listRefusedUpdates(before, after).length > 0) return 'refused';

  const { target } = after;
  switch (target?.kind) {
    case 'standalone':
      if (isSuspended(before) || isSuspended(after)) return findEffectOfSuspension(before, after);
      if (ROLES.some((role) => replacesPods(before, after, role))) return 'restart';
      if (ROLES.some((role) => before[role]?.replicas !== after[role]?.replicas)) return 'scale';
      return hasOtherConfiguration(before, after) ? 'next-start' : 'nothing';
    case 'operator':
      return changesCluster(before, after) ? findEffectUnderOperator(before, after) : 'nothing';
    case 'compose':
      if (isWorkloadRenamed(before, after) || changesCluster(before, after)) return 'restart';
      return isDeepStrictEqual(before.target, target) ? 'nothing' : 'scale';
    case 'native':
      if (!changesCluster(before, after)) return 'nothing';
      if (!target.upgradeMode) return 'next-start';
      return startsNewJob(before, after) ? 'restart' : 'savepoint-upgrade';
    case 'yarn':
    case undefined:
      if (!changesCluster(before, after)) return 'nothing';
      return after.provenance.isVendorResource ? 'restart' : 'next-start';
  }
}

function isSuspended(deployment: Deployment): boolean {
  const { target } = deployment;
  return target?.kind === 'standalone'
    ? target.suspended === true
    : findOperatorTarget(deployment)?.jobState === 'suspended';
}

/** The effect of a change if the deployment is suspended before it, after it, or both. */
function findEffectOfSuspension(before: Deployment, after: Deployment): ApplyEffect {
  if (!isSuspended(after)) return 'resume';
  if (!isSuspended(before)) return 'suspend';
  return changesCluster(before, after) ? 'next-start' : 'nothing';
}

function findEffectUnderOperator(before: Deployment, after: Deployment): ApplyEffect {
  if (isSuspended(before) || isSuspended(after)) return findEffectOfSuspension(before, after);
  const upgradeMode = findOperatorTarget(after)?.upgradeMode;
  return upgradeMode === 'savepoint' && !redeploysFromSavepoint(before, after) ? 'savepoint-upgrade' : 'restart';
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

  const refusedSteps = [
    Boolean(before.job) !== Boolean(after.job) && 'switch between an application and a session cluster',
    before.containerized !== after.containerized && 'switch between native and standalone mode',
    redeploysFromSavepoint(before, after) &&
      !after.job?.fromSavepoint &&
      'change savepointRedeployNonce without a savepoint to start from',
  ];
  return refusedSteps.flatMap((step) =>
    step ? [{ ...after.provenance.place, message: `the operator refuses to ${step}` }] : [],
  );
}

/** These fields of a target are about objects beside the cluster, or are applied without a restart. */
const FIELDS_WITHOUT_RESTART: readonly (keyof SupportingObjects | keyof OperatorTarget | keyof ComposeTarget)[] = [
  'scale',
  'operatorVersion',
  'hasServiceAccount',
  'hasRole',
  'serviceAccountAnnotations',
  'nodePort',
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
