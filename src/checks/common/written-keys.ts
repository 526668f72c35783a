import { classifyKey, type KeyStatus } from '../../flink/key-status';
import type { Plan } from '../../plan/plan';
import { writtenKeys } from './wording';

/** The written keys that stand so with the plan's version. Each has one status, so it is one rule's finding. */
export function writtenKeysWithStatus(plan: Plan, status: KeyStatus): string[] {
  const secretKeys = plan.deferred.filter(({ prop }) => prop.startsWith('secretConfig')).map(({ key }) => key);
  return [...writtenKeys(plan), ...secretKeys].filter((key) => classifyKey(plan.version, key) === status);
}

/** Whether ignoring a key changes how much memory there is, where state goes, or who may connect. */
export function isCriticalKey(key: string): boolean {
  return /^(high-availability|security|restart-strategy|execution\.checkpointing|state\.(backend|checkpoints|savepoints)(\.\w+)?$|\w+manager\.(memory\.[\w.-]*(size|min|max|fraction)|heap\.\w+)$)/.test(
    key,
  );
}
