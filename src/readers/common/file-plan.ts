import { dialectForVersion } from '../../flink/conf-file';
import { findPositiveCount, type Configuration } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { ROLES, type Role } from '../../flink/memory-keys';
import type { DeploymentFacts } from '../../model/deployment';
import type { FileOrigin, FilesProvenance, Place } from '../../model/files-provenance';
import { NO_MONITORING } from '../../model/monitoring';
import type { FilesPlan } from '../../model/plan';
import { sizeDeployment, withOnlyRoles } from '../../model/size-deployment';
import type { Setting } from './setting';
import type { ChosenVersion } from './version';

/** The Flink configuration that a reader has found in the user's files, with details of where it came from. */
export interface FoundConfiguration
  extends
    ChosenVersion,
    Partial<Omit<FilesProvenance, 'kind' | 'place' | 'origins'>>,
    Partial<Pick<DeploymentFacts, 'containerized' | 'dialect' | 'deferredSettings' | 'loggingFiles'>> {
  readonly place: Place;
  /** If two settings have the same key, the later setting wins, unless it is on a line that Flink skips. */
  readonly settings: readonly Setting[];
  /**
   * Values that apply although none of the user's files shows them, such as the memory sizes in the official image. A
   * setting with the same key replaces such a value.
   */
  readonly defaults?: Readonly<Record<string, string>>;
}

/** What the files deploy: the target (such as YARN or Kubernetes), the job and the roles. */
export interface FoundDeployment extends Pick<DeploymentFacts, 'target' | 'job'> {
  /** The roles (JobManager, TaskManager) that the files start. If this is absent, both roles are checked. */
  readonly roles?: readonly Role[];
}

/**
 * Builds the plan that the rules check, from what a reader has found in files. Every reader calls this as its last
 * step. The sizes are calculated in the same way as for a deployment that is defined by a construct's props.
 */
export function buildPlanFromFiles(
  found: FoundConfiguration,
  { target, job, roles = ROLES }: FoundDeployment = {},
): FilesPlan {
  const {
    version,
    settings,
    defaults,
    containerized = false,
    dialect = dialectForVersion(version),
    deferredSettings = [],
    loggingFiles = {},
    places = {},
    misreadings = [],
    overriddenSizes = [],
    log4jFiles = [],
    podTemplates = [],
    ...otherProvenance
  } = found;
  const { config, origins } = applySettings(settings, defaults);
  const deployment = sizeDeployment({
    version,
    config,
    target,
    job: job && { ...job, parallelism: job.parallelism ?? findPositiveCount({ version, config }, Key.parallelism) },
    containerized,
    dialect,
    deferredSettings,
    loggingFiles,
    monitoring: NO_MONITORING,
    assumptions: {},
  });
  const provenance: FilesProvenance = {
    ...otherProvenance,
    kind: 'files',
    origins,
    places,
    misreadings,
    overriddenSizes,
    log4jFiles,
    podTemplates,
  };
  return withOnlyRoles<FilesPlan>({ ...deployment, provenance }, roles);
}

/** Merges the defaults and the settings into one configuration, which has one value for each key. */
export function mergeSettingsIntoConfiguration({ version, settings, defaults }: FoundConfiguration): Configuration {
  return { version, config: applySettings(settings, defaults).config };
}

function applySettings(
  settings: readonly Setting[],
  defaults: FoundConfiguration['defaults'] = {},
): Pick<Configuration, 'config'> & Pick<FilesProvenance, 'origins'> {
  // These records have no prototype, because a user's key could be called `constructor`.
  const config = Object.assign(Object.create(null), defaults) as Record<string, string>;
  const origins = Object.create(null) as Record<string, FileOrigin | { kind: 'default' }>;
  for (const key of Object.keys(defaults)) origins[key] = { kind: 'default' };
  for (const { key, value, file, line, writtenAs, isUnknown, isLost } of settings) {
    if (isLost && origins[key]?.kind === 'file') continue;
    config[key] = value;
    origins[key] = { kind: 'file', file, line, writtenAs, isUnknown };
  }
  return { config, origins };
}
