import { replacementKeys, optionHistory } from '../../flink/catalogue';
import { isSet, keyInUse } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { MemoryKey, ROLES } from '../../flink/memory-keys';
import { findSuccessorKey } from '../../flink/key-renames';
import { isBefore, minorVersion } from '../../flink/version';
import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';
import { writtenKeysWithStatus, isCriticalKey } from '../common/written-keys';
import { moveKeyFix } from '../common/move-key';

/** The old memory model's keys have no successor that takes the same value. */
const OLD_MEMORY: Readonly<Record<string, string>> = {
  [MemoryKey.cutoff.ratio]: `room outside the JVM is now ${MemoryKey.taskManager.jvmOverhead.fraction}`,
  [MemoryKey.cutoff.min]: `room outside the JVM is now ${MemoryKey.taskManager.jvmOverhead.min}`,
  [MemoryKey.cutoff.managedFraction]:
    `${MemoryKey.taskManager.managedFraction} took its place, as a share of Flink memory`,
  [MemoryKey.cutoff.managedOffHeap]: 'managed memory is now always off the heap',
  [MemoryKey.cutoff.preallocate]: 'managed memory is now always allocated on demand',
  [MemoryKey.taskManager.numberOfBuffers]: `size the pool with ${MemoryKey.taskManager.network.min} and .max`,
};

/** Keys that were split in two. */
const SPLIT: ReadonlyMap<string, string> = new Map([
  [Key.tls.both, `${Key.tls.internal.enabled} and ${Key.tls.rest.enabled}`],
]);

export const removedKey: Rule = {
  id: 'removed-key',
  summary: 'This version no longer reads a key.',
  why: 'Flink ignores it, so what it once set is back at the default. That is an error where it concerns memory, state or security.',
  example: {
    construct: 'FlinkYarn',
    bad: { config: { 'containerized.heap-cutoff-ratio': 0.15 } },
    good: { taskManager: { memory: { jvmOverhead: { fraction: 0.15 } } } },
  },
  dependsOn: 'names',

  *check(plan) {
    for (const key of writtenKeysWithStatus(plan, 'removed')) {
      const successor = successorIn(plan, key);
      const isReplaced =
        successor !== undefined &&
        isSet(plan, successor) &&
        plan.origins[keyInUse(plan, successor) ?? '']?.kind !== 'default';
      const last = lastReleaseWith(plan, key);
      const instead = isReplaced ? undefined : (successor ?? SPLIT.get(key));
      yield {
        severity: isCriticalKey(key) && !isReplaced && !(key in OLD_MEMORY) ? 'error' : 'warning',
        key,
        message: `Flink ${plan.version.release} ignores ${key}${last ? `: ${minorVersion(last)} was the last to read it` : ''}`,
        help: instead ? `write ${instead}` : `remove it${key in OLD_MEMORY ? `; ${OLD_MEMORY[key] ?? ''}` : ''}`,
        fix: SPLIT.has(key) ? undefined : moveKeyFix(plan, key, key.endsWith('.mb') ? undefined : successor),
      };
    }
  },
};

function successorIn({ version }: Plan, key: string): string | undefined {
  const role = ROLES.find((each) => [MemoryKey[each].heapSize, MemoryKey[each].heapMb].includes(key));
  return role ? MemoryKey[role].process : findSuccessorKey(version, key);
}

function lastReleaseWith({ version }: Plan, key: string): string | undefined {
  const eras = [
    ...optionHistory(key),
    ...replacementKeys(key)
      .flatMap(optionHistory)
      .filter((era) => era.fallbacks?.includes(key)),
  ];
  const ends = eras.flatMap(({ last }) => (last && isBefore(last, version.plannedAs) ? [last] : []));
  return ends.sort((a, b) => (isBefore(a, b) ? -1 : 1)).at(-1);
}
