import { isKeyReadBy } from '../flink/key-status';
import { parseVersion, type FlinkVersion } from '../flink/version';
import type { FilesPlan } from '../model/plan';
import { listRoles, sizeDeployment, withOnlyRoles } from '../model/size-deployment';
import type { Finding } from './common/rule';
import { checkFiles, hasErrors } from './engine';

/**
 * The findings of a plan that was read from files. If its version is only assumed, an error stays an error only if the
 * other likely versions have it too. Otherwise it becomes a warning.
 */
export function findingsOfFiles(plan: FilesPlan): Finding[] {
  const findings = checkFiles(plan);
  const releases = plan.provenance.possibleReleases;
  if (!releases || !hasErrors(findings)) return findings;

  const findingsInOtherVersions = listOtherLikelyVersions(plan, releases).map(
    (version) => new Set(checkFiles(withVersion(plan, version)).flatMap(listIdentities)),
  );
  return findings.map((finding) => {
    const isConfirmed = findingsInOtherVersions.every((others) => listIdentities(finding).some((id) => others.has(id)));
    if (finding.severity !== 'error' || isConfirmed) return finding;
    return { ...finding, severity: 'warning', message: `${finding.message} (if it is Flink ${plan.version.minor})` };
  });
}

/** Another version confirms an error if it has, at the same place, a finding of the same rule or any other error. */
function listIdentities({ rule, severity, file, line, key }: Finding): string[] {
  const kinds = severity === 'error' ? [rule, severity] : [rule];
  return kinds.map((kind) => JSON.stringify([kind, file, line, key]));
}

/**
 * The likely versions are those that read the most of the written keys. A feature exists in one unbroken range of
 * versions, so checking the oldest and the newest of them is enough.
 */
function listOtherLikelyVersions(plan: FilesPlan, releases: readonly string[]): FlinkVersion[] {
  // A key that a flag or a field stands for was spelled for the assumed version, so it is no evidence.
  const keys = Object.entries(plan.provenance.origins)
    .filter(([, origin]) => origin.kind === 'file' && !origin.writtenAs)
    .map(([key]) => key);
  const scored = releases
    .map(parseVersion)
    .map((version) => ({ version, keysRead: keys.filter((key) => isKeyReadBy(version, key)).length }));
  const mostKeysRead = Math.max(...scored.map(({ keysRead }) => keysRead));
  const likely = scored.filter(({ keysRead }) => keysRead === mostKeysRead).map(({ version }) => version);
  const oldestAndNewest = likely.filter((_, index) => index === 0 || index === likely.length - 1);
  return oldestAndNewest.filter(({ release }) => release !== plan.version.release);
}

function withVersion(plan: FilesPlan, version: FlinkVersion): FilesPlan {
  const roles = listRoles(plan).map(({ role }) => role);
  return withOnlyRoles<FilesPlan>(sizeDeployment({ ...plan, version }), roles);
}
