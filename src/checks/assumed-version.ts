import { isKeyReadBy } from '../flink/key-status';
import { parseVersion, type FlinkVersion } from '../flink/version';
import type { Plan } from '../plan/plan';
import { planRoles } from '../plan/roles';
import { review } from './engine';
import type { Finding } from './common/rule';
import { settingName, writtenKeys } from './common/wording';

/** The findings of a plan from files. Where its version is a guess, only what is wrong on any version is an error. */
export function findingsOfFiles(plan: Plan): Finding[] {
  const findings = findingsOf(plan);
  const releases = plan.reading?.possibleReleases;
  if (!releases || !findings.some(({ severity }) => severity === 'error')) return [...findings];

  const rivals = likelyVersions(plan, releases).map((version) => findingsOf(replanned(plan, version)));
  const identities = rivals.map((others) => new Set(others.flatMap(identitiesOf)));
  return findings.map((finding) => {
    const holds =
      finding.severity !== 'error' ||
      identities.every((others) => identitiesOf(finding).some((each) => others.has(each)));
    return holds
      ? finding
      : { ...finding, severity: 'warning', message: `${finding.message} (if it is Flink ${plan.version.minor})` };
  });
}

function findingsOf(plan: Plan): readonly Finding[] {
  return review([plan])[0]?.findings ?? [];
}

/** Another version confirms an error with a finding of the same rule there, or with any error. */
function identitiesOf({ rule, severity, file, line, key }: Finding): string[] {
  return [rule, ...(severity === 'error' ? [severity] : [])].map((kind) => JSON.stringify([kind, file, line, key]));
}

/** The oldest and the newest of the versions that read the most keys. Features come and go once, so the ends tell. */
function likelyVersions(plan: Plan, releases: readonly string[]): FlinkVersion[] {
  const keys = writtenKeys(plan).filter((key) => settingName(plan, key) === key);
  const scored = releases
    .map(parseVersion)
    .map((version) => ({ version, score: keys.filter((key) => isKeyReadBy(version, key)).length }));
  const best = Math.max(...scored.map(({ score }) => score));
  return scored
    .filter(({ score }) => score === best)
    .map(({ version }) => version)
    .filter(({ release }, index, all) => (index === 0 || index === all.length - 1) && release !== plan.version.release);
}

function replanned(plan: Plan, version: FlinkVersion): Plan {
  const roles = planRoles({ version, config: plan.config }, plan.containerized, plan);
  return { ...plan, version, ...Object.fromEntries(plan.reading?.roles.map((role) => [role, roles[role]]) ?? []) };
}
