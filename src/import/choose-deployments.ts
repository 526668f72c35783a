import { supports } from '../flink/features';
import { isOlderThanKnown } from '../flink/version';
import { BACKUP_SUFFIX } from '../model/backup-name';
import { isLoneTaskManager, joinLoneRoles } from '../model/join-roles';
import type { FilesPlan } from '../model/plan';

/** Picks the plans that can become constructs, and says of each other deployment why it cannot. */
export function chooseDeployments(plans: readonly FilesPlan[]): { deployments: FilesPlan[]; skipped: string[] } {
  const deployments: FilesPlan[] = [];
  const skipped = new Set<string>();
  for (const plan of joinLoneRoles(plans)) {
    const reason = explainIfNotImported(plan);
    if (reason === undefined) deployments.push(plan);
    else if (reason) skipped.add(`${plan.provenance.place.file}: ${reason}`);
  }
  return { deployments, skipped: [...skipped] };
}

/** Returns an empty text for a plan that is no deployment, such as the settings in a Dockerfile. */
function explainIfNotImported(plan: FilesPlan): string | undefined {
  const { version, target, job, provenance } = plan;
  if (BACKUP_SUFFIX.test(provenance.place.file)) return '';
  if (isLoneTaskManager(plan)) return 'no JobManager belongs to these TaskManagers';
  const { operatorSpec, confFile, call } = provenance;
  if (operatorSpec?.kind === 'FlinkStateSnapshot') return '';
  if (operatorSpec?.isForVendor ?? provenance.isVendorResource) return "a vendor's resource has no construct";
  if (operatorSpec?.kind === 'FlinkSessionJob') return 'a session job is not imported; write a FlinkSessionJob for it';
  if (target?.kind === 'operator' && !supports(version, 'operator'))
    return `current operators do not run Flink ${version.minor}`;
  const hasTemplateTags = JSON.stringify([target, job, provenance.resourceName]).includes('$TEMPLATE_');
  if (operatorSpec?.isFragment || hasTemplateTags)
    return 'it is a template or a patch; render it, and import the result';
  if (target?.kind === 'compose') return 'a container of Docker or Compose has no construct';
  if (provenance.container?.isRoleAssumed) return 'its image starts Flink in a way of its own';
  if (target && isOlderThanKnown(version)) return `no construct is for Flink ${version.minor}`;
  if (target) return undefined;
  if (provenance.container?.words.some((word) => /history-?server/.test(word)))
    return 'a history server is not imported; write a FlinkHistoryServer for it';
  if (call) return job && !confFile ? 'it submits to a cluster that runs already' : '';
  return confFile ? 'a conf file alone does not say where Flink runs; give it with its script or its manifests' : '';
}
