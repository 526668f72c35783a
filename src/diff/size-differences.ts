import { Key } from '../flink/keys';
import { ROLE_NAMES } from '../flink/memory-keys';
import type { Deployment } from '../model/deployment';
import { computeFootprint } from '../model/footprint';
import { hasUnknownValue, type FilesPlan } from '../model/plan';
import { listRoles } from '../model/size-deployment';
import { PART_NAMES, type PartName } from '../sizing/memory/parts';
import { compareValues, type Difference } from './difference';

/** Lists the memory pools whose sizes differ, and then the totals of the whole deployment. */
export function listSizeDifferences(before: FilesPlan | undefined, after: FilesPlan | undefined): Difference[] {
  const inBytes = (difference: Difference): Difference => ({ ...difference, unit: 'bytes' });
  // The pools of a deployment that is added or removed are left out, because every one of them would be listed.
  const pools = before && after ? compareValues('memory', listPoolSizes(before), listPoolSizes(after)) : [];
  const hasUnknownCount = [before, after].some(
    (plan) => plan && [Key.parallelism, Key.slots].some((key) => hasUnknownValue(plan, key)),
  );
  const totals = hasUnknownCount ? [] : compareValues('total', listTotals(before), listTotals(after));
  return [...pools.map(inBytes), ...totals.map((total) => (total.name === TOTAL_MEMORY ? inBytes(total) : total))];
}

const TOTAL_MEMORY = 'total memory';

function listPoolSizes(deployment: Deployment): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const { role, memory, container } of listRoles(deployment)) {
    if (!memory.ok) continue;
    sizes.set(
      `${ROLE_NAMES[role]} ${deployment.target ? 'container' : 'process'}`,
      deployment.target ? container : memory.totalProcess,
    );
    for (const [pool, bytes] of Object.entries(memory.pools))
      sizes.set(`${ROLE_NAMES[role]} ${PART_NAMES[pool as PartName]}`, bytes);
  }
  return sizes;
}

/** A conf file on its own does not say how many processes run, so it has no totals. */
function listTotals(deployment: Deployment | undefined): Map<string, number | undefined> {
  if (!deployment?.target) return new Map();
  const roles = listRoles(deployment);
  const footprint = computeFootprint(deployment);
  return new Map([
    ...roles.map(({ role, replicas }) => [`${ROLE_NAMES[role]}s`, replicas] as const),
    ['total CPU', footprint.cpu],
    [TOTAL_MEMORY, roles.every(({ memory }) => memory.ok) ? footprint.memory : undefined],
  ]);
}
