import { ifReadable, getInteger, isSet, keyToReport, getString, withChanges } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { toLocalPath } from '../../flink/file-systems';
import { CONTAINER_ENV_PREFIX, Key } from '../../flink/keys';
import { MemoryKey, ROLES, type Role } from '../../flink/memory-keys';
import { formatSize } from '../../flink/units';
import { formatList } from '../../flink/values';
import {
  splitCutoffJobManagerInContainer,
  splitCutoffTaskManagerInContainer,
} from '../../sizing/memory/cutoff-container';
import { usesCutoffModel, splitOrRefusal } from '../../sizing/memory/split';
import { grantedContainer } from '../../sizing/yarn-container';
import { refuseSecret } from '../concerns/security';
import type { Draft } from '../draft';
import { withRestoreKeys } from '../lift';
import type { Plan, RolePlan } from '../plan';
import type { FlinkYarnProps, YarnMode } from '../../props/yarn';
import { finish, start, type Identity } from '../resolve';
import { escapeForDoubleQuotes } from '../../text/shell-quoting';
import { limitsOf, type YarnSite } from './limits';
import type { YarnLimits, YarnPlan } from './plan';

const keys = Key.yarn;

export function planYarn(
  identity: Identity,
  given: FlinkYarnProps,
  site?: YarnSite,
): Plan & { readonly yarn: YarnPlan } {
  const props = withRestoreKeys(given);
  const { draft, layout } = start('yarn', identity, props);
  const mode = modeOf(draft, props);
  setApplication(draft, props, identity);
  setContainers(draft, props);

  const plan = finish(draft, layout, identity, props);
  const limits = limitsOf(props.cluster, site);
  return {
    ...plan,
    ...inContainers(plan, limits),
    yarn: {
      mode,
      detached: props.detached ?? true,
      name: getString(draft, keys.name) ?? props.name ?? identity.id,
      queue: getString(draft, keys.queue) ?? props.queue,
      nodeLabel: getString(draft, keys.nodeLabel) ?? props.nodeLabel,
      shipFiles: props.shipFiles ?? [],
      limits,
      requests: { jobManager: plan.jobManager.container, taskManager: plan.taskManager.container },
    },
  };
}

function modeOf(draft: Draft, { mode, job, detached }: FlinkYarnProps): YarnMode {
  const forJob = supports(draft.version, 'yarnPerJob') ? 'per-job' : 'application';
  const chosen = mode ?? (job ? forJob : 'session');
  if (chosen === 'per-job') draft.requires('yarnPerJob', 'mode', 'per-job mode', "choose mode 'application'");
  if (chosen === 'application') draft.requires('applicationMode', 'mode', 'application mode', "choose mode 'per-job'");
  if (chosen !== 'session' && !job)
    draft.refuse('mode', `mode '${chosen}' has no job to run`, "add job, or choose mode 'session'");
  if (chosen === 'application' && detached === false) {
    draft.refuse(
      'detached',
      'in application mode the client always returns once the job is submitted',
      'remove detached, and watch the application in YARN',
    );
  }
  if (job && chosen !== 'application' && toLocalPath(job.jar) === undefined) {
    const help = supports(draft.version, 'applicationMode')
      ? "give a local path, or choose mode 'application'"
      : 'give a local path';
    draft.refuse('job.jar', `in mode '${chosen}' the client runs the jar, and cannot fetch it from a URI`, help);
  }
  return chosen;
}

function setApplication(draft: Draft, props: FlinkYarnProps, { id }: Identity): void {
  const list = (items: readonly string[] = []): string | undefined => formatList(items) || undefined;
  if (supports(draft.version, 'yarnOptionsInConf')) {
    for (const name of ['queue', 'name', 'nodeLabel'] as const) draft.set(keys[name], props[name], name);
    draft.byDefault(keys.name, id);
    draft.set(keys.shipFiles, list(props.shipFiles), 'shipFiles');
  }
  if (props.shipFiles?.some((path) => toLocalPath(path) === undefined)) {
    draft.requires('remoteShipFiles', 'shipFiles', 'way to ship a remote file', 'give a local path');
  }
  if (props.tags?.some((tag) => tag.includes(',')))
    draft.refuse('tags', 'Flink splits tags at commas', 'give one tag an item');
  draft.set(keys.tags, props.tags?.join(',') || undefined, 'tags');
  draft.set(keys.priority, props.priority, 'priority');
  draft.set(keys.attempts, props.attempts, 'attempts');
  draft.set(keys.providedLibDirs, list(props.providedLibDirs), 'providedLibDirs');
  if (isSet(draft, keys.providedLibDirs) && draft.lib.fetched.length > 0) {
    const message = 'with providedLibDirs Flink ships no lib folder, so the jars for logging.sink would not arrive';
    draft.refuse('providedLibDirs', message, 'remove one of the two');
  }
  draft.set(keys.userJar, props.classLoading?.userJar?.toUpperCase(), 'classLoading.userJar');
  if ((props.jobManager?.replicas ?? 1) > 1) {
    draft.refuse(
      'jobManager.replicas',
      'YARN runs no standby JobManager; it restarts the one',
      'remove jobManager.replicas, and set attempts with highAvailability',
    );
  }
}

/** YARN exports each variable in double quotes, as it is. */
function setContainers(draft: Draft, props: FlinkYarnProps): void {
  for (const role of ROLES) {
    const cpu = props[role]?.cpu;
    const isImplied = role === 'jobManager' && cpu !== undefined && cpu <= 1 && !isSet(draft, keys.vcores[role]);
    draft.set(keys.vcores[role], cpu === undefined || isImplied ? undefined : Math.ceil(cpu), `${role}.cpu`);
    for (const [name, value] of Object.entries(draft.env[role])) {
      if (typeof value === 'string')
        draft.setKey(
          CONTAINER_ENV_PREFIX[role] + name,
          escapeForDoubleQuotes(value),
          name in (props.env ?? {}) ? `env.${name}` : 'diagnostics',
        );
      else
        refuseSecret(
          draft,
          `env.${name}`,
          `secretConfig: { '${CONTAINER_ENV_PREFIX.taskManager}${name}': { env: '${name}' } }`,
        );
    }
  }
}

/** The roles in the containers that YARN grants. Only the cutoff model lets that change the JVM. */
function inContainers(plan: Plan, limits: YarnLimits): Pick<Plan, Role> {
  const granted = <Given extends RolePlan>(role: Role, given: Given): Given => {
    const vcores = isSet(plan, keys.vcores[role]) ? ifReadable(() => getInteger(plan, keys.vcores[role])) : undefined;
    return {
      ...given,
      container: grantedContainer(given.container, limits),
      cpu: vcores && vcores > 0 ? vcores : Math.ceil(given.cpu),
    };
  };
  // The client raises a request to the minimum before it sizes anything, but after it has checked the TaskManager's.
  const raised = (role: Role): ReturnType<typeof withChanges> =>
    withChanges(plan, {
      [keyToReport(plan, MemoryKey[role].heapSize)]: formatSize(Math.max(plan[role].container, limits.minimum)),
    });

  const jobManager = granted('jobManager', plan.jobManager);
  const taskManager = granted('taskManager', plan.taskManager);
  const isCut = (role: Role): boolean =>
    usesCutoffModel(plan.version, role) && (role === 'jobManager' || plan[role].memory.ok);
  return {
    jobManager: isCut('jobManager')
      ? { ...jobManager, memory: splitOrRefusal(plan, () => splitCutoffJobManagerInContainer(raised('jobManager'))) }
      : jobManager,
    taskManager: isCut('taskManager')
      ? {
          ...taskManager,
          memory: splitOrRefusal(plan, () =>
            splitCutoffTaskManagerInContainer(raised('taskManager'), taskManager.container),
          ),
        }
      : taskManager,
  };
}
