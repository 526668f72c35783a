import type { ConfigChanges } from '../../flink/configuration';
import type { Role } from '../../flink/memory-keys';
import { formatSizeForConf, MIB, parseSize, roundUp } from '../../flink/units';
import { findOrigin, isFromProps, type Plan } from '../../model/plan';
import { CUTOFF_HEAP_SHARE_OF_POD } from '../../model/role-memory';
import { MemorySplitError } from '../../sizing/memory/parts';
import {
  findNearestWorkingSettings,
  getHeapAvailableToJob,
  growToUsableHeap,
  MIN_HEAP,
  processSizeKey,
  trySplitMemoryWithChanges,
  type FlinkProcess,
} from '../../sizing/memory/repair';
import { usesCutoffModel } from '../../sizing/memory/split';
import { describeChanges } from './setting-names';

/** Returns the settings of a plan's JobManager or TaskManager in the form that the memory calculator takes. */
export function toFlinkProcess({ version, config, containerized }: Plan, role: Role): FlinkProcess {
  return { version, config, containerized, role };
}

/**
 * Returns `changes` together with any further changes that the process needs in order to start with a usable heap. The
 * total process size is kept if possible.
 */
export function addChangesNeededToStart(process: FlinkProcess, changes: ConfigChanges): ConfigChanges {
  const working = findNearestWorkingSettings(process, changes);
  const split = trySplitMemoryWithChanges(process, working);
  if (split instanceof MemorySplitError || getHeapAvailableToJob(split) >= MIN_HEAP) return working;
  return growToUsableHeap(process, working) ?? working;
}

/**
 * Turns memory changes into an instruction, as `describeChanges` does, but first converts the process size to the value
 * that the user has to write.
 */
export function describeMemoryChanges(plan: Plan, role: Role, changes: ConfigChanges): string {
  return describeChanges(plan, convertProcessSizeToPropValue(plan, role, changes));
}

/**
 * Returns `changes` with the process size converted to the value that the user must give the `memory` prop. The two
 * differ only in a standalone cluster with Flink's old memory model (the cutoff model). There the prop is the size of
 * the pod, and the Flink key gets only a share of that size.
 */
export function convertProcessSizeToPropValue(plan: Plan, role: Role, changes: ConfigChanges): ConfigChanges {
  const key = processSizeKey({ version: plan.version, role });
  const bytes = parseSize(changes[key] ?? '');
  const isPodSize =
    isFromProps(plan) &&
    !plan.containerized &&
    usesCutoffModel(plan.version, role) &&
    findOrigin(plan, key)?.kind !== 'config';
  if (!isPodSize || !bytes) return changes;
  return { ...changes, [key]: formatSizeForConf(roundUp(bytes / CUTOFF_HEAP_SHARE_OF_POD, MIB)) };
}
