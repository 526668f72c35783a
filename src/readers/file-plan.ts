import { dialectForVersion } from '../flink/conf-file';
import { findPositiveCount } from '../flink/configuration';
import { Key } from '../flink/keys';
import { ROLES } from '../flink/memory-keys';
import { reporterPorts } from '../plan/metrics/ports';
import type { JobPlan, Origin, Place, Plan } from '../plan/plan';
import type { Reading } from '../plan/reading';
import { planRoles } from '../plan/roles';
import type { MemoryRefusal } from '../sizing/memory/types';
import type { Setting } from './conf/conf';
import type { ChosenVersion } from './common/version';

/** What a reader has found. */
export interface Found
  extends
    ChosenVersion,
    Partial<Omit<Reading, 'place'>>,
    Partial<Pick<Plan, 'target' | 'clusterId' | 'dialect' | 'containerized' | 'yarn' | 'kubernetes' | 'operator'>> {
  readonly place: Place;
  /** Of two with one key the later wins, unless it is lost. */
  readonly settings: readonly Setting[];
  /** What lies under the settings, and no file shows. */
  readonly defaults?: Readonly<Record<string, string>>;
  readonly jobManagers?: number;
  readonly job?: Pick<JobPlan, 'jar' | 'args' | 'fromSavepoint'>;
}

const NOT_STARTED: MemoryRefusal = { ok: false, reason: 'these files do not start it', keys: [] };

/** Where every reader ends. */
export function planOf(found: Found): Plan {
  const { version, place, target, clusterId, yarn, kubernetes, operator, containerized = false, roles = ROLES } = found;
  const { config, origins } = layer(found);
  const configuration = { version, config };
  const slots = findPositiveCount(configuration, Key.slots) ?? 1;
  const parallelism = findPositiveCount(configuration, Key.parallelism) ?? 1;
  const { jobManager, taskManager } = planRoles(configuration, containerized, {
    jobManager: { cpu: 1, replicas: found.jobManagers ?? 1 },
    taskManager: { cpu: slots, replicas: Math.ceil(parallelism / slots) },
  });
  const { places = {}, misreadings = [], overridden = [], logFiles = [] } = found;
  const { possibleReleases, unseen, confFile, missingConfigMap, call, spec } = found;
  return {
    name: place.file,
    version,
    target,
    clusterId,
    containerized,
    dialect: found.dialect ?? dialectForVersion(version),
    config,
    origins,
    slots,
    yarn,
    kubernetes,
    operator,
    jobManager: roles.includes('jobManager') ? jobManager : { ...jobManager, memory: NOT_STARTED },
    taskManager: roles.includes('taskManager') ? taskManager : { ...taskManager, memory: NOT_STARTED },
    job: found.job && { ...found.job, parallelism, slots: parallelism },
    reading: {
      place,
      places,
      possibleReleases,
      roles,
      unseen,
      misreadings,
      overridden,
      logFiles,
      confFile,
      missingConfigMap,
      call,
      spec,
    },
    // The rest comes from props alone.
    propOf: Object.create(null) as Plan['propOf'],
    deferred: [],
    plainVariables: [],
    conflicts: [],
    unsupported: [],
    ports: reporterPorts(configuration),
    confFiles: [],
    notes: [],
    suppressions: [],
  };
}

function layer({ settings, defaults = {} }: Found): Pick<Plan, 'config' | 'origins'> {
  // Keys are the user's text, so they must not meet those of Object.prototype.
  const config = Object.assign(Object.create(null), defaults) as Record<string, string>;
  const origins = Object.create(null) as Record<string, Origin>;
  for (const key of Object.keys(defaults)) origins[key] = { kind: 'default' };
  for (const { key, value, file, line, term, isUnknown, isLost } of settings) {
    if (isLost && origins[key]?.kind === 'file') continue;
    config[key] = value;
    origins[key] = { kind: 'file', file, line, term, isUnknown };
  }
  return { config, origins };
}
