import type { CompleteDeployment, Deployment } from './deployment';
import type { FileOrigin, FilesProvenance } from './files-provenance';
import { listCodeUris } from './job';
import type { PropsOrigin, PropsProvenance } from './props-provenance';

/**
 * A deployment together with its provenance, which records where each value came from. Rules judge the deployment, and
 * use the provenance to name the prop or the line that the user has to change.
 */
export type Plan = PropsPlan | FilesPlan;

export type PropsPlan<Built extends CompleteDeployment = CompleteDeployment> = Built & {
  readonly provenance: PropsProvenance;
};

export interface FilesPlan extends Deployment {
  readonly provenance: FilesProvenance;
}

export function isFromProps(plan: Plan): plan is PropsPlan {
  return plan.provenance.kind === 'props';
}

/** The provenance, if the plan was read from files. */
export function findFilesProvenance({ provenance }: Plan): FilesProvenance | undefined {
  return provenance.kind === 'files' ? provenance : undefined;
}

/** The job's jar as the user wrote it. A standalone JobManager is not always told its name, but the props have it. */
export function findJobJar(plan: Plan): string | undefined {
  return isFromProps(plan) ? plan.provenance.props.job?.jar : plan.job && listCodeUris(plan.job)[0];
}

/** Where a key of the configuration was set. */
export function findOrigin({ provenance }: Plan, key: string): PropsOrigin | FileOrigin | undefined {
  return provenance.origins[key];
}

/** Whether a key's value is a placeholder that a template engine or a shell will fill in later. */
export function hasUnknownValue(plan: Plan, key: string): boolean {
  const origin = findOrigin(plan, key);
  return origin?.kind === 'file' && origin.isUnknown === true;
}

/** Whether something states the plan's version of Flink. If not, the version is only assumed. */
export function hasStatedVersion(plan: Plan): boolean {
  return findFilesProvenance(plan)?.possibleReleases === undefined;
}

/** Whether a vendor's operator runs the deployment, with that vendor's build of Flink. */
export function isForVendor(plan: Plan): boolean {
  return findFilesProvenance(plan)?.operatorSpec?.isForVendor === true;
}
