import { statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import type { Finding } from '../checks/common/rule';
import { runRulesOnUpgrade } from '../checks/engine';
import { pickJsonOutputFields } from '../checks/file-review';
import { maskEmbeddedSecrets } from '../flink/secrets';
import { minorVersion } from '../flink/version';
import { findApplyEffect, type ApplyEffect } from '../model/apply-effect';
import { BACKUP_SUFFIX } from '../model/backup-name';
import { joinLoneRoles } from '../model/join-roles';
import type { FilesPlan } from '../model/plan';
import { hasStatedVersion } from '../model/plan';
import { listRoles, resizeForVersion } from '../model/size-deployment';
import type { Snapshot } from '../model/snapshot';
import type { Upgrade } from '../model/upgrade';
import { STDIN } from '../readers/common/load-source';
import { readPaths } from '../readers/read';
import { findOwnerOfSnapshot, selectDeployment } from './choose-deployment';
import type { Difference } from './difference';
import { listFieldDifferences } from './field-differences';
import { nameDeployment, pairDeployments, type FoundPlan } from './pair-deployments';
import { listSettingDifferences } from './setting-differences';
import { listSizeDifferences } from './size-differences';

/** What changes for one deployment. */
export interface DeploymentChange {
  readonly deployment: string;
  /** The file that has the deployment now, or that had it if it is removed. */
  readonly file: string;
  readonly action: 'added' | 'removed' | 'changed';
  readonly effect: ApplyEffect;
  readonly differences: readonly Difference[];
}

export interface DiffResult {
  /** A deployment that stays the same is not listed. */
  readonly changes: readonly DeploymentChange[];
  /** These are about the change alone. What is wrong with the new files in themselves is for `check` to find. */
  readonly findings: readonly Finding[];
  readonly unchanged: number;
  /** A message for each input that could not be read. If there is one, the comparison is not made. */
  readonly failures: readonly string[];
}

/** One side of a comparison: a file or a folder. If `path` is absent, that side has no deployments. */
export interface DiffSide {
  readonly path?: string;
  /** The path that results name, if `path` is only a temporary folder. */
  readonly shownAs?: string;
}

export interface DiffOptions {
  /** The state that the changed deployment starts from. */
  readonly snapshot?: Snapshot;
  /** If it is given, only the deployment with this name is compared. */
  readonly deployment?: string;
}

export async function diffDeployments(
  oldSide: DiffSide,
  newSide: DiffSide,
  { snapshot, deployment }: DiffOptions = {},
): Promise<DiffResult> {
  const { pairs, failures } = await readAndPair(oldSide, newSide);
  // A deployment whose file cannot be read would seem to be removed or added.
  if (failures.length > 0) return { changes: [], findings: [], unchanged: 0, failures };

  const upgrades = selectDeployment(pairs, deployment);
  const changeByUpgrade = new Map(upgrades.map((upgrade) => [upgrade, describeChange(upgrade)]));
  const owner = snapshot && findOwnerOfSnapshot(upgrades, (upgrade) => changeByUpgrade.get(upgrade) !== undefined);
  const showPath = (file: string): string => showFile(file, newSide);
  const findings = upgrades.flatMap((upgrade) => {
    if (upgrade === owner) return runRulesOnUpgrade({ ...upgrade, snapshot });
    return changeByUpgrade.get(upgrade) ? runRulesOnUpgrade(upgrade) : [];
  });
  const changes = [...changeByUpgrade.values()].filter((change) => change !== undefined);
  return {
    changes: changes.map((change) => ({ ...change, file: showPath(change.file) })),
    findings: findings.map((finding) => pickJsonOutputFields({ ...finding, file: showPath(finding.file ?? '') })),
    unchanged: upgrades.length - changes.length,
    failures,
  };
}

async function readAndPair(
  oldSide: DiffSide,
  newSide: DiffSide,
  keepsRolesApart = false,
): Promise<{ pairs: Upgrade[]; failures: string[] }> {
  const oldFiles = await readSide(oldSide, keepsRolesApart);
  const newFiles = await readSide(newSide, keepsRolesApart);
  // flinkplan's own cluster is always read as one plan, so the hand-written one that it replaces must be one too.
  const joinsRoles = hasGeneratedCluster(oldFiles.plans) !== hasGeneratedCluster(newFiles.plans);
  const locate = ({ path = '' }: DiffSide, plans: readonly FilesPlan[]): FoundPlan[] =>
    locatePlans(path, joinsRoles ? joinLoneRoles(plans) : plans);
  const pairs = pairDeployments(locate(oldSide, oldFiles.plans), locate(newSide, newFiles.plans)).map(
    assumeSameVersion,
  );
  // Two workloads are read as one cluster only if they have the same configuration. If that holds on one side only, a
  // role would seem to be removed and added, so both sides are read again with a plan for each role.
  const isGroupedDifferently = pairs.some(
    ({ before, after }) =>
      before && after && before.provenance.workloads?.length !== after.provenance.workloads?.length,
  );
  const canReadAgain = !keepsRolesApart && oldSide.path !== STDIN && newSide.path !== STDIN;
  if (isGroupedDifferently && canReadAgain) return readAndPair(oldSide, newSide, true);
  return { pairs, failures: [...oldFiles.failures, ...newFiles.failures] };
}

async function readSide(
  { path }: DiffSide,
  keepsRolesApart: boolean,
): Promise<{ plans: FilesPlan[]; failures: readonly string[] }> {
  const plans: FilesPlan[] = [];
  if (path === undefined) return { plans, failures: [] };
  const { failures } = await readPaths([path], { keepsRolesApart, onPlan: (plan) => plans.push(plan) });
  return { plans: plans.filter(isDeployment), failures };
}

function locatePlans(path: string, plans: readonly FilesPlan[]): FoundPlan[] {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  return plans.map((plan) => ({ plan, relativePath: isFolder ? relative(path, plan.provenance.place.file) : '' }));
}

function hasGeneratedCluster(plans: readonly FilesPlan[]): boolean {
  return plans.some(({ target }) => target?.kind === 'standalone' && target.clusterId !== undefined);
}

/** If only the new files state a version, and the old ones fit it, a guess must not show up as an upgrade or a downgrade. */
function assumeSameVersion({ before, after }: Upgrade): Upgrade {
  const fits = before?.provenance.possibleReleases?.some((release) => minorVersion(release) === after?.version.minor);
  return {
    before: before && after && fits && hasStatedVersion(after) ? resizeForVersion(before, after.version) : before,
    after,
  };
}

/** Whether a plan starts a cluster or submits a job of its own. flinkplan's `run-job.sh` is part of its session's plan. */
export function isDeployment(plan: FilesPlan): boolean {
  const isPartOfSession =
    !plan.target && basename(plan.provenance.place.file) === 'run-job.sh' && plan.provenance.confFile !== undefined;
  const isBackup = BACKUP_SUFFIX.test(plan.provenance.place.file);
  return (listRoles(plan).length > 0 || plan.job !== undefined) && !isPartOfSession && !isBackup;
}

/** Describes what changes for one deployment, or returns `undefined` if it stays the same. */
function describeChange({ before, after }: Upgrade): DeploymentChange | undefined {
  const plan = after ?? before;
  const effect = findApplyEffect(before, after);
  const differences = [
    ...(before && after ? [...listFieldDifferences(before, after), ...listSettingDifferences(before, after)] : []),
    ...listSizeDifferences(before, after),
  ];
  if (!plan || (effect === 'nothing' && differences.length === 0)) return undefined;
  const actionIfUnpaired = after ? 'added' : 'removed';
  return {
    deployment: maskEmbeddedSecrets(nameDeployment(plan)),
    file: plan.provenance.place.file,
    action: before && after ? 'changed' : actionIfUnpaired,
    effect,
    differences,
  };
}

/** Replaces a temporary folder at the start of a path by the name that the user knows it by. */
function showFile(file: string, { path, shownAs }: DiffSide): string {
  return path !== undefined && shownAs !== undefined && file.startsWith(path)
    ? join(shownAs, relative(path, file))
    : file;
}
