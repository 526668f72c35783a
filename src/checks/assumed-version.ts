import { isKeyReadBy } from '../flink/key-status';
import { parseVersion, type FlinkVersion } from '../flink/version';
import type { FilesPlan } from '../model/plan';
import { listRoles, sizeDeployment, withOnlyRoles } from '../model/size-deployment';
import type { Finding } from './common/rule';
import { hasErrors, runRulesOnFilesPlan } from './engine';

/**
 * Runs the rules on a plan that was read from files, and returns the findings. If the Flink version is only assumed, an
 * error becomes a warning unless the other likely versions confirm it.
 */
export function checkFilesAcrossLikelyVersions(plan: FilesPlan): Finding[] {
  const findings = runRulesOnFilesPlan(plan);
  const releases = plan.provenance.possibleReleases;
  if (!releases || !hasErrors(findings)) return findings;

  const findingsInOtherVersions = listOtherLikelyVersions(plan, releases).map(
    (version) =>
      new Set(runRulesOnFilesPlan(resizePlanForVersion(plan, version)).flatMap(listIdsForMatchingAcrossVersions)),
  );
  return findings.map((finding) => {
    const isConfirmed = findingsInOtherVersions.every((others) =>
      listIdsForMatchingAcrossVersions(finding).some((id) => others.has(id)),
    );
    if (finding.severity !== 'error' || isConfirmed) return finding;
    return { ...finding, severity: 'warning', message: `${finding.message} (if it is Flink ${plan.version.minor})` };
  });
}

/**
 * Returns the strings by which a finding is matched with the findings for another Flink version. Two findings match if
 * they have the same file, line and key, and either come from the same rule or are both errors.
 */
function listIdsForMatchingAcrossVersions({ rule, severity, file, line, key }: Finding): string[] {
  const kinds = severity === 'error' ? [rule, severity] : [rule];
  return kinds.map((kind) => JSON.stringify([kind, file, line, key]));
}

/**
 * Returns the oldest and the newest likely Flink version, leaving out the plan's own. The likely versions are those
 * that read the largest number of the keys in the files. A feature exists in one unbroken range of versions, so
 * checking the two ends is enough.
 */
function listOtherLikelyVersions(plan: FilesPlan, releases: readonly string[]): FlinkVersion[] {
  // Keys that flinkplan derived from a flag or a resource field are left out. flinkplan named those keys for the
  // assumed version, so they say nothing about the real version.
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

function resizePlanForVersion(plan: FilesPlan, version: FlinkVersion): FilesPlan {
  const roles = listRoles(plan).map(({ role }) => role);
  return withOnlyRoles<FilesPlan>(sizeDeployment({ ...plan, version }), roles);
}
