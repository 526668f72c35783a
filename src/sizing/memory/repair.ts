import { optionIn } from '../../flink/catalogue';
import {
  ifReadable,
  keyToName,
  sizeOf,
  UnreadableValue,
  withChanges,
  type Changes,
  type Configuration,
} from '../../flink/configuration';
import { MemoryKey, memoryKeysOf, type Role } from '../../flink/memory-keys';
import { lookupOrder } from '../../flink/spelling';
import { formatSize, MIB, parseSize, TIB } from '../../flink/units';
import { greatest, least } from '../search';
import { Misfit, type Resize } from './parts';
import { jobManagerSplit, taskManagerSplit, usesCutoff, type Split } from './split';

/** One role of one deployment. */
export interface Process extends Configuration {
  readonly role: Role;
  readonly containerized: boolean;
}

/** What Flink's own conf file sets. */
export const STOCK_SIZE: Readonly<Record<Role, number>> = { jobManager: 1600 * MIB, taskManager: 1728 * MIB };
/** Below this, a role starts but soon runs out of heap. */
export const LEAST_HEAP = 128 * MIB;
/** The task heap of a TaskManager of stock size, near enough. */
const USABLE_HEAP = 383 * MIB;
const MOST_STEPS = 8;

/** The split after some changes, or why there is none. */
export function tryChanges(process: Process, changes: Changes): Split | Misfit {
  const changed = withChanges(process, changes);
  try {
    return (process.role === 'taskManager' ? taskManagerSplit : jobManagerSplit)(changed, process.containerized);
  } catch (error) {
    if (error instanceof UnreadableValue) return new Misfit(error.message, [error.key]);
    if (error instanceof Misfit) return error;
    throw error;
  }
}

/** The heap that is there for the user's code. */
export function usableHeap({ pools }: Split): number {
  return 'taskHeap' in pools ? pools.taskHeap : pools.heap;
}

/** The key that sizes the whole process, in this version's model. */
export function processKey({ version, role }: Pick<Process, 'version' | 'role'>): string {
  return MemoryKey[role][usesCutoff(version, role) ? 'heapSize' : 'process'];
}

/**
 * The nearest settings that Flink accepts, found by asking the calculator. Each step moves the total that a failed
 * sum is taken from as little as it can; a setting that no total makes room for is removed.
 */
export function repair(process: Process, start: Changes = {}): Changes {
  const changes = { ...start };
  for (let step = 0; step < MOST_STEPS; step++) {
    const outcome = tryChanges(process, changes);
    if (!(outcome instanceof Misfit)) return changes;
    const resized = outcome.resize && resize(process, changes, outcome.resize);
    Object.assign(changes, resized ?? removeCulprit(process, changes, outcome, start));
  }
  return afresh(process);
}

/** `changes`, with the total raised until the heap is usable. Nothing if no total does that. */
export function withUsableHeap(process: Process, changes: Changes): Changes | undefined {
  const heapWith = (more: Changes): number => {
    const outcome = tryChanges(process, { ...changes, ...more });
    return outcome instanceof Misfit ? 0 : usableHeap(outcome);
  };
  if (heapWith({}) >= USABLE_HEAP) return changes;

  const keys = MemoryKey[process.role];
  const { config } = withChanges(process, changes);
  const ownHeap = process.role === 'taskManager' ? MemoryKey.taskManager.taskHeap : MemoryKey.jobManager.heap;
  if (ownHeap in config) return repair(process, { ...changes, [ownHeap]: formatSize(USABLE_HEAP + MIB) });

  const step = 64 * MIB;
  for (const key of [keys.flink, keys.process, keys.heapSize, keys.heapMb].filter((total) => total in config)) {
    const steps = least(
      1,
      TIB / step,
      (count) => heapWith({ [key]: spellSize(process, key, count * step) }) >= USABLE_HEAP,
    );
    if (steps !== undefined) return { ...changes, [key]: spellSize(process, key, steps * step) };
  }
  return undefined;
}

/** The most that one size can be for Flink to accept the rest as it is. */
export function largestThatFits(process: Process, key: string): number | undefined {
  const current = parseSize(process.config[key] ?? '');
  if (current === undefined || optionIn(process.version, key)?.type !== 'memory') return undefined;
  const fits = (mebibytes: number): boolean => !(tryChanges(process, { [key]: `${mebibytes}m` }) instanceof Misfit);
  const mebibytes = greatest(1, (Math.min(TIB, current) / MIB) | 0, fits);
  return mebibytes === undefined ? undefined : mebibytes * MIB;
}

function resize(process: Process, changes: Changes, { key, direction }: Resize): Changes | undefined {
  const at = (bytes: number): Changes => ({ [key]: spellSize(process, key, bytes) });
  const stillWants = (bytes: number): Resize['direction'] | undefined => {
    const outcome = tryChanges(process, { ...changes, ...at(bytes) });
    return outcome instanceof Misfit && outcome.resize?.key === key ? outcome.resize.direction : undefined;
  };
  const current =
    ifReadable(() => sizeOf(withChanges(process, changes), key, isInMebibytes(process, key) ? MIB : 1)) ?? 0;

  // Whole mebibytes where one fits; some mixes of settings leave a window of a single byte.
  for (const unit of isInMebibytes(process, key) ? [MIB] : [MIB, 1]) {
    const farEnough = (count: number): boolean => stillWants(count * unit) !== direction;
    const now = Math.min(current, TIB) / unit;
    const count =
      direction === 'up' ? least(Math.ceil(now), TIB / unit, farEnough) : greatest(0, Math.floor(now), farEnough);
    if (count !== undefined && !stillWants(count * unit)) return at(count * unit);
  }
  return undefined;
}

/** Removes the setting whose absence helps most: one that clears the misfit, else the last of the failed sum. */
function removeCulprit(process: Process, changes: Changes, misfit: Misfit, kept: Changes): Changes {
  const { config } = withChanges(process, changes);
  const culprits = misfit.keys
    .filter((key): key is string => key !== undefined && key in config && !(key in kept))
    .reverse();
  const culprit =
    culprits.find((key) => !(tryChanges(process, { ...changes, [key]: null }) instanceof Misfit)) ?? culprits[0];
  return culprit ? { [culprit]: null } : {};
}

function afresh(process: Process): Changes {
  const names = memoryKeysOf(process.role).flatMap((key) => lookupOrder(process.version, key));
  const removals = names.filter((name) => name in process.config).map((name) => [name, null] as const);
  return {
    ...Object.fromEntries(removals),
    [keyToName(process, processKey(process))]: formatSize(STOCK_SIZE[process.role]),
  };
}

function isInMebibytes({ role }: Process, key: string): boolean {
  return key === MemoryKey[role].heapMb;
}

function spellSize(process: Process, key: string, bytes: number): string {
  return isInMebibytes(process, key) ? String(bytes / MIB) : formatSize(bytes);
}
