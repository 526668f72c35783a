import { FlinkplanError } from '../flink/error';
import type { FilesPlan } from '../model/plan';
import type { Upgrade } from '../model/upgrade';
import { joinWords } from '../text/words';
import { nameDeployment } from './pair-deployments';

const MAX_NAMED_DEPLOYMENTS = 8;

/** Keeps the deployments that have this name, with or without their namespace. Without a name it keeps all of them. */
export function selectDeployment(upgrades: readonly Upgrade[], name: string | undefined): readonly Upgrade[] {
  if (name === undefined) return upgrades;
  const hasName = (plan?: FilesPlan): boolean => plan !== undefined && `/${nameDeployment(plan)}`.endsWith(`/${name}`);
  const selected = upgrades.filter(({ before, after }) => hasName(before) || hasName(after));
  if (selected.length > 0) return selected;
  throw new FlinkplanError(`there is no deployment ${JSON.stringify(name)}; there are ${listNames(upgrades)}`);
}

/**
 * Finds the one deployment that `--savepoint` is meant for: the only one, or else the only one that `isPreferred`. A
 * snapshot belongs to one job, so holding it against every deployment would report false errors.
 */
export function findOwnerOfSnapshot(upgrades: readonly Upgrade[], isPreferred: (upgrade: Upgrade) => boolean): Upgrade {
  const candidates = upgrades.filter(({ after }) => after?.jobManager ?? after?.job);
  const [owner, ...others] = candidates.length > 1 ? candidates.filter(isPreferred) : candidates;
  if (owner && others.length === 0) return owner;
  if (candidates.length === 0)
    throw new FlinkplanError('--savepoint needs a deployment to hold it against, and these files have none');
  throw new FlinkplanError(
    `--savepoint belongs to one job, but there are ${listNames(candidates)}; choose one with --deployment, or give only its files`,
  );
}

function listNames(upgrades: readonly Upgrade[]): string {
  const names = upgrades.flatMap(({ before, after = before }) => (after ? [nameDeployment(after)] : []));
  const more = names.length > MAX_NAMED_DEPLOYMENTS ? [`${names.length - MAX_NAMED_DEPLOYMENTS} more`] : [];
  return joinWords([...names.slice(0, MAX_NAMED_DEPLOYMENTS), ...more]) || 'none';
}
