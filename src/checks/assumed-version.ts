import { isOlderThanKnown, minorVersion, parseVersion, type FlinkVersion } from '../flink/version';
import { BACKUP_SUFFIX } from '../model/backup-name';
import type { FilesPlan } from '../model/plan';
import { resizeForVersion } from '../model/size-deployment';
import type { Finding } from './common/rule';
import { runRulesOnFilesPlan } from './engine';
import { confFileNotRead } from './files/conf-file-not-read';

const LAST_WITH_FLINK_CONF_YAML = '1.20';

/**
 * Runs the rules on a plan that was read from files, and returns the findings. If the Flink version is only assumed, an
 * error or a warning that the other likely versions do not confirm says so, and is at most a warning.
 */
export function checkFilesAcrossLikelyVersions(plan: FilesPlan): Finding[] {
  const findings = softenErrorsInUnreadFile(runRulesOnFilesPlan(plan)).map(softenFindingInBackup);
  if (findings.every(({ severity }) => severity === 'info')) return findings;
  if (isOlderThanKnown(plan.version)) return softenFindingsForOlderVersion(plan, findings);
  const releases = plan.provenance.possibleReleases;
  if (!releases) return findings;

  const findingsInOtherVersions = listOtherLikelyVersions(plan, releases).map(
    (version) =>
      new Set(runRulesOnFilesPlan(resizeForVersion(plan, version)).flatMap(listIdsForMatchingAcrossVersions)),
  );
  return findings.map((finding) => {
    const isConfirmed = findingsInOtherVersions.every((others) =>
      listIdsForMatchingAcrossVersions(finding).some((id) => others.has(id)),
    );
    if (finding.severity === 'info' || isConfirmed) return finding;
    const message = `${finding.message} (if it is Flink ${plan.version.minor})`;
    return { ...finding, severity: 'warning', message, edit: undefined };
  });
}

/**
 * What holds for the oldest known Flink may not hold for an even older one. A finding stays a warning only if a much later
 * Flink gives it in the same words, which shows that it does not depend on the version.
 */
function softenFindingsForOlderVersion(plan: FilesPlan, findings: readonly Finding[]): Finding[] {
  const ofLater = runRulesOnFilesPlan(resizeForVersion(plan, parseVersion(LAST_WITH_FLINK_CONF_YAML)));
  const laterMessages = new Set(ofLater.map(({ message }) => message));
  const { minor, plannedAs } = plan.version;
  return findings.map((finding) => {
    if (finding.severity === 'info') return finding;
    if (laterMessages.has(finding.message)) return { ...finding, severity: 'warning' };
    const message = `${finding.message} (if Flink ${minor} is like ${minorVersion(plannedAs)})`;
    return { ...finding, severity: 'info', message, edit: undefined };
  });
}

/** Nothing is deployed from a backup, so a fault in one is only advice. */
function softenFindingInBackup(finding: Finding): Finding {
  if (finding.severity === 'info' || !BACKUP_SUFFIX.test(finding.file ?? '')) return finding;
  return { ...finding, severity: 'info', message: `${finding.message} (in a backup)`, edit: undefined };
}

/** If Flink reads the other conf file of a folder, no fault in this one can stop it. */
function softenErrorsInUnreadFile(findings: readonly Finding[]): Finding[] {
  const unread = findings.find(({ rule, severity }) => rule === confFileNotRead.id && severity === 'warning');
  // A conf file that does not start on the first line is only a part of its file, such as an entry of a ConfigMap.
  return findings.map((finding) =>
    unread && finding.severity === 'error' && finding.file === unread.file && unread.line === 1
      ? { ...finding, severity: 'warning' }
      : finding,
  );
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
 * Returns the oldest and the newest likely Flink version, leaving out the plan's own. A feature exists in one unbroken
 * range of versions, so checking the two ends is enough.
 */
function listOtherLikelyVersions(plan: FilesPlan, releases: readonly string[]): FlinkVersion[] {
  const oldestAndNewest = releases.filter((_, index) => index === 0 || index === releases.length - 1);
  return oldestAndNewest.filter((release) => release !== plan.version.release).map(parseVersion);
}
