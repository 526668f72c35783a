import { findOption } from '../../flink/catalogue';
import {
  computeIfValuesParse,
  getBytes,
  keyToReport,
  UnreadableValueError,
  withChanges,
  type ConfigChanges,
  type Configuration,
} from '../../flink/configuration';
import { keysReadForOption } from '../../flink/key-renames';
import { listMemoryKeys, MemoryKey, type Role } from '../../flink/memory-keys';
import { formatSizeForConf, MIB, parseSize, TIB } from '../../flink/units';
import { findLargest, findSmallest } from '../common/search';
import { MemorySplitError, type Resize } from './parts';
import { splitJobManagerMemoryOrThrow, splitTaskManagerMemoryOrThrow, usesCutoffModel, type Split } from './split';

/** The configuration of one JobManager or TaskManager, as the memory calculator takes it. */
export interface FlinkProcess extends Configuration {
  readonly role: Role;
  readonly containerized: boolean;
}

/** The process sizes in the conf file that comes with Flink. */
export const DEFAULT_PROCESS_SIZE: Readonly<Record<Role, number>> = { jobManager: 1600 * MIB, taskManager: 1728 * MIB };
/** With less heap than this a process starts, but soon runs out of memory. */
export const MIN_HEAP = 128 * MIB;
/**
 * The heap size that a suggested fix aims for. It is just under the task heap of a TaskManager with the default size.
 */
const USABLE_HEAP = 383 * MIB;
const MAX_REPAIR_STEPS = 8;

/**
 * Splits the memory as it would be after these changes. If Flink would refuse that, the error is returned and not
 * thrown.
 */
export function trySplitMemoryWithChanges(process: FlinkProcess, changes: ConfigChanges): Split | MemorySplitError {
  const changed = withChanges(process, changes);
  try {
    return (process.role === 'taskManager' ? splitTaskManagerMemoryOrThrow : splitJobManagerMemoryOrThrow)(
      changed,
      process.containerized,
    );
  } catch (error) {
    if (error instanceof UnreadableValueError) return new MemorySplitError(error.message, [error.key]);
    if (error instanceof MemorySplitError) return error;
    throw error;
  }
}

/** The part of the heap that the job's own code can use. */
export function getHeapAvailableToJob({ pools }: Split): number {
  return 'taskHeap' in pools ? pools.taskHeap : pools.heap;
}

/** The key for a role's total process size, which depends on the version's memory model. */
export function processSizeKey({ version, role }: Pick<FlinkProcess, 'version' | 'role'>): string {
  return MemoryKey[role][usesCutoffModel(version, role) ? 'heapSize' : 'process'];
}

/**
 * Finds small changes that make Flink accept the memory settings. Each step resizes the setting that is too small or
 * too large by as little as possible, or removes a setting if no size helps. If `MAX_REPAIR_STEPS` steps are not
 * enough, it resets the memory settings to the default process size.
 */
export function findNearestWorkingSettings(process: FlinkProcess, start: ConfigChanges = {}): ConfigChanges {
  const changes = { ...start };
  for (let step = 0; step < MAX_REPAIR_STEPS; step++) {
    const outcome = trySplitMemoryWithChanges(process, changes);
    if (!(outcome instanceof MemorySplitError)) return changes;
    const resized = outcome.resize && findSmallestResize(process, changes, outcome.resize);
    Object.assign(changes, resized ?? removeBlockingSetting(process, changes, outcome, start));
  }
  return resetToDefaultSize(process);
}

/**
 * Returns `changes`, extended if necessary so that the job gets at least `USABLE_HEAP` of heap. It raises the heap's
 * own key if that key is set, and otherwise a total size. Returns `undefined` if no total size gives enough heap.
 */
export function growToUsableHeap(process: FlinkProcess, changes: ConfigChanges): ConfigChanges | undefined {
  const heapWith = (more: ConfigChanges): number => {
    const outcome = trySplitMemoryWithChanges(process, { ...changes, ...more });
    return outcome instanceof MemorySplitError ? 0 : getHeapAvailableToJob(outcome);
  };
  if (heapWith({}) >= USABLE_HEAP) return changes;

  const keys = MemoryKey[process.role];
  const { config } = withChanges(process, changes);
  const ownHeap = process.role === 'taskManager' ? MemoryKey.taskManager.taskHeap : MemoryKey.jobManager.heap;
  if (ownHeap in config)
    return findNearestWorkingSettings(process, { ...changes, [ownHeap]: formatSizeForConf(USABLE_HEAP + MIB) });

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

/**
 * Finds the largest size for `key` that Flink accepts while all other settings stay unchanged. It tries whole mebibytes
 * up to the key's current value, and returns the size in bytes.
 */
export function findLargestSizeThatFits(process: FlinkProcess, key: string): number | undefined {
  const current = parseSize(process.config[key] ?? '');
  if (current === undefined || findOption(process.version, key)?.type !== 'memory') return undefined;
  const fits = (mebibytes: number): boolean =>
    !(trySplitMemoryWithChanges(process, { [key]: `${mebibytes}m` }) instanceof MemorySplitError);
  const mebibytes = findLargest(1, (Math.min(TIB, current) / MIB) | 0, fits);
  return mebibytes === undefined ? undefined : mebibytes * MIB;
}

function findSmallestResize(
  process: FlinkProcess,
  changes: ConfigChanges,
  { key, direction }: Resize,
): ConfigChanges | undefined {
  const at = (bytes: number): ConfigChanges => ({ [key]: formatSizeForKey(process, key, bytes) });
  const findResizeDirectionStillNeeded = (bytes: number): Resize['direction'] | undefined => {
    const outcome = trySplitMemoryWithChanges(process, { ...changes, ...at(bytes) });
    return outcome instanceof MemorySplitError && outcome.resize?.key === key ? outcome.resize.direction : undefined;
  };
  const current =
    computeIfValuesParse(() => getBytes(withChanges(process, changes), key, isInMebibytes(process, key) ? MIB : 1)) ??
    0;

  // A whole number of mebibytes is tried first. Some settings allow only one exact size, so bytes are tried next.
  for (const unit of isInMebibytes(process, key) ? [MIB] : [MIB, 1]) {
    const farEnough = (count: number): boolean => findResizeDirectionStillNeeded(count * unit) !== direction;
    const now = Math.min(current, TIB) / unit;
    const count =
      direction === 'up'
        ? findSmallest(Math.ceil(now), TIB / unit, farEnough)
        : findLargest(0, Math.floor(now), farEnough);
    if (count !== undefined && !findResizeDirectionStillNeeded(count * unit)) return at(count * unit);
  }
  return undefined;
}

/**
 * Returns a change that removes one of the keys named in the error. It prefers a key whose removal makes Flink accept
 * the settings, and otherwise takes the last key. It never removes a key that is in `kept`.
 */
function removeBlockingSetting(
  process: FlinkProcess,
  changes: ConfigChanges,
  refusal: MemorySplitError,
  kept: ConfigChanges,
): ConfigChanges {
  const { config } = withChanges(process, changes);
  const culprits = refusal.keys
    .filter((key): key is string => key !== undefined && key in config && !(key in kept))
    .reverse();
  const culprit =
    culprits.find(
      (key) => !(trySplitMemoryWithChanges(process, { ...changes, [key]: null }) instanceof MemorySplitError),
    ) ?? culprits[0];
  return culprit ? { [culprit]: null } : {};
}

function resetToDefaultSize(process: FlinkProcess): ConfigChanges {
  const names = listMemoryKeys(process.role).flatMap((key) => keysReadForOption(process.version, key));
  const removals = names.filter((name) => name in process.config).map((name) => [name, null] as const);
  return {
    ...Object.fromEntries(removals),
    [keyToReport(process, processSizeKey(process))]: formatSizeForConf(DEFAULT_PROCESS_SIZE[process.role]),
  };
}

function isInMebibytes({ role }: FlinkProcess, key: string): boolean {
  return key === MemoryKey[role].heapMb;
}

function formatSizeForKey(process: FlinkProcess, key: string, bytes: number): string {
  return isInMebibytes(process, key) ? String(bytes / MIB) : formatSizeForConf(bytes);
}
