import { heirsOf, historyOf, optionIn } from '../../flink/catalogue';
import { isOpenKey } from '../../flink/open-keys';
import { readAs } from '../../flink/spelling';
import { isBefore } from '../../flink/version';
import type { Plan } from '../../plan/plan';
import { writtenKeys } from '../wording';

export type KeyStatus = 'known' | 'renamed' | 'removed' | 'not-yet' | 'unknown';

/** The written keys that stand so with the plan's version. Each has one status, so it is one rule's finding. */
export function keysThatAre(plan: Plan, status: KeyStatus): string[] {
  const secretKeys = plan.deferred.filter(({ prop }) => prop.startsWith('secretConfig')).map(({ key }) => key);
  return [...writtenKeys(plan), ...secretKeys].filter((key) => statusOf(plan, key) === status);
}

/** Whether ignoring a key changes how much memory there is, where state goes, or who may connect. */
export function matters(key: string): boolean {
  return /^(high-availability|security|restart-strategy|execution\.checkpointing|state\.(backend|checkpoints|savepoints)(\.\w+)?$|\w+manager\.(memory\.[\w.-]*(size|min|max|fraction)|heap\.\w+)$)/.test(
    key,
  );
}

function statusOf({ version }: Plan, key: string): KeyStatus {
  if (readAs(version, key)) return 'renamed';
  if (optionIn(version, key) || isOpenKey(version, key)) return 'known';
  const [first] = historyOf(key);
  if (first) return isBefore(version.plannedAs, first.first) ? 'not-yet' : 'removed';
  // A name from before 1.7 shows only as the fallback of another.
  return heirsOf(key).length > 0 ? 'removed' : 'unknown';
}
