import type { ConfigChanges } from '../../flink/configuration';
import type { Role } from '../../flink/memory-keys';
import { formatSize, MIB, parseSize, roundUp } from '../../flink/units';
import { CUTOFF_HEAP_SHARE_OF_POD } from '../../plan/concerns/memory';
import type { Plan } from '../../plan/plan';
import { MemorySplitError } from '../../sizing/memory/parts';
import {
  MIN_HEAP,
  processSizeKey,
  findNearestWorkingSettings,
  splitAfterChanges,
  usableHeap,
  growToUsableHeap,
  type FlinkProcess,
} from '../../sizing/memory/repair';
import { usesCutoffModel } from '../../sizing/memory/split';
import { describeChanges } from './wording';

export function flinkProcess({ version, config, containerized }: Plan, role: Role): FlinkProcess {
  return { version, config, containerized, role };
}

/** `changes`, and whatever else it takes for the role to start with a usable heap. Its size stays if it can. */
export function withChangesToFit(process: FlinkProcess, changes: ConfigChanges): ConfigChanges {
  const working = findNearestWorkingSettings(process, changes);
  const split = splitAfterChanges(process, working);
  return split instanceof MemorySplitError || usableHeap(split) >= MIN_HEAP
    ? working
    : (growToUsableHeap(process, working) ?? working);
}

/** What to write for these changes. Where the `memory` prop is more than the key that it sets, that is allowed for. */
export function describeMemoryChanges(plan: Plan, role: Role, changes: ConfigChanges): string {
  const key = processSizeKey({ version: plan.version, role });
  const size = parseSize(changes[key] ?? '');
  const isScaled =
    plan.target === 'standalone' &&
    usesCutoffModel(plan.version, role) &&
    key in plan.propOf &&
    plan.origins[key]?.kind !== 'config';
  return describeChanges(
    plan,
    isScaled && size ? { ...changes, [key]: formatSize(roundUp(size / CUTOFF_HEAP_SHARE_OF_POD, MIB)) } : changes,
  );
}
