import { findOption } from '../../flink/catalogue';
import {
  ifReadable,
  keyToReport,
  getBytes,
  UnreadableValueError,
  withChanges,
  type ConfigChanges,
  type Configuration,
} from '../../flink/configuration';
import { MemoryKey, listMemoryKeys, type Role } from '../../flink/memory-keys';
import { keysReadForOption } from '../../flink/key-renames';
import { formatSize, MIB, parseSize, TIB } from '../../flink/units';
import { findLargest, findSmallest } from '../common/search';
import { MemorySplitError, type Resize } from './parts';
import { jobManagerSplit, taskManagerSplit, usesCutoffModel, type Split } from './split';

/** One role of one deployment. */
export interface FlinkProcess extends Configuration {
  readonly role: Role;
  readonly containerized: boolean;
}

/** What Flink's own conf file sets. */
export const DEFAULT_PROCESS_SIZE: Readonly<Record<Role, number>> = { jobManager: 1600 * MIB, taskManager: 1728 * MIB };
/** Below this, a role starts but soon runs out of heap. */
export const MIN_HEAP = 128 * MIB;
/** The task heap of a TaskManager of stock size, near enough. */
const USABLE_HEAP = 383 * MIB;
const MAX_REPAIR_STEPS = 8;

/** The split after some changes, or why there is none. */
export function splitAfterChanges(process: FlinkProcess, changes: ConfigChanges): Split | MemorySplitError {
  const changed = withChanges(process, changes);
  try {
    return (process.role === 'taskManager' ? taskManagerSplit : jobManagerSplit)(changed, process.containerized);
  } catch (error) {
    if (error instanceof UnreadableValueError) return new MemorySplitError(error.message, [error.key]);
    if (error instanceof MemorySplitError) return error;
    throw error;
  }
}

/** The heap that is there for the user's code. */
export function usableHeap({ pools }: Split): number {
  return 'taskHeap' in pools ? pools.taskHeap : pools.heap;
}

/** The key that sizes the whole process, in this version's model. */
export function processSizeKey({ version, role }: Pick<FlinkProcess, 'version' | 'role'>): string {
  return MemoryKey[role][usesCutoffModel(version, role) ? 'heapSize' : 'process'];
}

/**
 * The nearest settings that Flink accepts, found by asking the calculator. Each step moves the total that a failed
 * sum is taken from as little as it can; a setting that no total makes room for is removed.
 */
export function findNearestWorkingSettings(process: FlinkProcess, start: ConfigChanges = {}): ConfigChanges {
  const changes = { ...start };
  for (let step = 0; step < MAX_REPAIR_STEPS; step++) {
    const outcome = splitAfterChanges(process, changes);
    if (!(outcome instanceof MemorySplitError)) return changes;
    const resized = outcome.resize && findSmallestResize(process, changes, outcome.resize);
    Object.assign(changes, resized ?? removeBlockingSetting(process, changes, outcome, start));
  }
  return resetToDefaultSize(process);
}

/** `changes`, with the total raised until the heap is usable. Nothing if no total does that. */
export function growToUsableHeap(process: FlinkProcess, changes: ConfigChanges): ConfigChanges | undefined {
  const heapWith = (more: ConfigChanges): number => {
    const outcome = splitAfterChanges(process, { ...changes, ...more });
    return outcome instanceof MemorySplitError ? 0 : usableHeap(outcome);
  };
  if (heapWith({}) >= USABLE_HEAP) return changes;

  const keys = MemoryKey[process.role];
  const { config } = withChanges(process, changes);
  const ownHeap = process.role === 'taskManager' ? MemoryKey.taskManager.taskHeap : MemoryKey.jobManager.heap;
  if (ownHeap in config)
    return findNearestWorkingSettings(process, { ...changes, [ownHeap]: formatSize(USABLE_HEAP + MIB) });

  const step = 64 * MIB;
  for (const key of [keys.flink, keys.process, keys.heapSize, keys.heapMb].filter((total) => total in config)) {
    const steps = findSmallest(
      1,
      TIB / step,
      (count) => heapWith({ [key]: formatSizeForKey(process, key, count * step) }) >= USABLE_HEAP,
    );
    if (steps !== undefined) return { ...changes, [key]: formatSizeForKey(process, key, steps * step) };
  }
  return undefined;
}

/** The most that one size can be for Flink to accept the rest as it is. */
export function findLargestSizeThatFits(process: FlinkProcess, key: string): number | undefined {
  const current = parseSize(process.config[key] ?? '');
  if (current === undefined || findOption(process.version, key)?.type !== 'memory') return undefined;
  const fits = (mebibytes: number): boolean =>
    !(splitAfterChanges(process, { [key]: `${mebibytes}m` }) instanceof MemorySplitError);
  const mebibytes = findLargest(1, (Math.min(TIB, current) / MIB) | 0, fits);
  return mebibytes === undefined ? undefined : mebibytes * MIB;
}

function findSmallestResize(
  process: FlinkProcess,
  changes: ConfigChanges,
  { key, direction }: Resize,
): ConfigChanges | undefined {
  const at = (bytes: number): ConfigChanges => ({ [key]: formatSizeForKey(process, key, bytes) });
  const stillWants = (bytes: number): Resize['direction'] | undefined => {
    const outcome = splitAfterChanges(process, { ...changes, ...at(bytes) });
    return outcome instanceof MemorySplitError && outcome.resize?.key === key ? outcome.resize.direction : undefined;
  };
  const current =
    ifReadable(() => getBytes(withChanges(process, changes), key, isInMebibytes(process, key) ? MIB : 1)) ?? 0;

  // Whole mebibytes where one fits; some mixes of settings leave a window of a single byte.
  for (const unit of isInMebibytes(process, key) ? [MIB] : [MIB, 1]) {
    const farEnough = (count: number): boolean => stillWants(count * unit) !== direction;
    const now = Math.min(current, TIB) / unit;
    const count =
      direction === 'up'
        ? findSmallest(Math.ceil(now), TIB / unit, farEnough)
        : findLargest(0, Math.floor(now), farEnough);
    if (count !== undefined && !stillWants(count * unit)) return at(count * unit);
  }
  return undefined;
}

/** Removes the setting whose absence helps most: one that clears the misfit, else the last of the failed sum. */
function removeBlockingSetting(
  process: FlinkProcess,
  changes: ConfigChanges,
  misfit: MemorySplitError,
  kept: ConfigChanges,
): ConfigChanges {
  const { config } = withChanges(process, changes);
  const culprits = misfit.keys
    .filter((key): key is string => key !== undefined && key in config && !(key in kept))
    .reverse();
  const culprit =
    culprits.find((key) => !(splitAfterChanges(process, { ...changes, [key]: null }) instanceof MemorySplitError)) ??
    culprits[0];
  return culprit ? { [culprit]: null } : {};
}

function resetToDefaultSize(process: FlinkProcess): ConfigChanges {
  const names = listMemoryKeys(process.role).flatMap((key) => keysReadForOption(process.version, key));
  const removals = names.filter((name) => name in process.config).map((name) => [name, null] as const);
  return {
    ...Object.fromEntries(removals),
    [keyToReport(process, processSizeKey(process))]: formatSize(DEFAULT_PROCESS_SIZE[process.role]),
  };
}

function isInMebibytes({ role }: FlinkProcess, key: string): boolean {
  return key === MemoryKey[role].heapMb;
}

function formatSizeForKey(process: FlinkProcess, key: string, bytes: number): string {
  return isInMebibytes(process, key) ? String(bytes / MIB) : formatSize(bytes);
}
