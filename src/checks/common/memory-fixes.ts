import type { ConfigChanges } from '../../flink/configuration';
import type { Role } from '../../flink/memory-keys';
import { formatSize, MIB, parseSize, roundUp } from '../../flink/units';
import { findOrigin, isFromProps, type Plan } from '../../model/plan';
import { CUTOFF_HEAP_SHARE_OF_POD } from '../../model/role-memory';
import { MemorySplitError } from '../../sizing/memory/parts';
import {
  findNearestWorkingSettings,
  growToUsableHeap,
  MIN_HEAP,
  processSizeKey,
  splitAfterChanges,
  usableHeap,
  type FlinkProcess,
} from '../../sizing/memory/repair';
import { usesCutoffModel } from '../../sizing/memory/split';
import { describeChanges } from './setting-names';

/** One role of a plan, in the form that the memory calculator takes. */
export function flinkProcess({ version, config, containerized }: Plan, role: Role): FlinkProcess {
  return { version, config, containerized, role };
}

/** Adds to `changes` whatever else the process needs to start with a usable heap. Its total size stays if it can. */
export function withChangesToFit(process: FlinkProcess, changes: ConfigChanges): ConfigChanges {
  const working = findNearestWorkingSettings(process, changes);
  const split = splitAfterChanges(process, working);
  if (split instanceof MemorySplitError || usableHeap(split) >= MIN_HEAP) return working;
  return growToUsableHeap(process, working) ?? working;
}

/** Like `describeChanges`, with each size given as the user has to write it. */
export function describeMemoryChanges(plan: Plan, role: Role, changes: ConfigChanges): string {
  return describeChanges(plan, toUserSizes(plan, role, changes));
}

/**
 * In a standalone cluster with the cutoff model, the `memory` prop is the size of the pod, and the key gets only a share
 * of it. This converts a new value for the key back into the value for the prop.
 */
export function toUserSizes(plan: Plan, role: Role, changes: ConfigChanges): ConfigChanges {
  const key = processSizeKey({ version: plan.version, role });
  const bytes = parseSize(changes[key] ?? '');
  const isPodSize =
    isFromProps(plan) &&
    !plan.containerized &&
    usesCutoffModel(plan.version, role) &&
    findOrigin(plan, key)?.kind !== 'config';
  if (!isPodSize || !bytes) return changes;
  return { ...changes, [key]: formatSize(roundUp(bytes / CUTOFF_HEAP_SHARE_OF_POD, MIB)) };
}
