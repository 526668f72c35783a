import {
  computeIfValuesParse,
  getBoolean,
  getBytes,
  getInteger,
  getNumber,
  isSet,
  type Configuration,
} from '../flink/configuration';
import { Key } from '../flink/keys';
import { MIB } from '../flink/units';

/**
 * RocksDB's memory when all instances in a slot, or in a TaskManager, share one cache. Their write buffers count
 * against that cache too.
 */
export interface SharedRocksDb {
  readonly shared: true;
  /** The key that sets the budget. */
  readonly key: string;
  readonly scope: 'slot' | 'TaskManager';
  readonly budget: number;
  /** What RocksDB reports as `block-cache-capacity`. */
  readonly cacheCapacity: number;
  readonly writeBuffers: number;
  /**
   * The least write buffer memory that one Flink state, such as a `ValueState`, takes. RocksDB allocates write buffer
   * memory in blocks of this size.
   */
  readonly perState: number;
}

/**
 * RocksDB's memory when no cache is shared. Each Flink state has write buffers and a block cache of its own, and
 * nothing limits their sum.
 */
export interface UnboundedRocksDb {
  readonly shared: false;
  readonly writeBufferSize: number;
  readonly writeBufferCount: number;
  readonly blockCache: number;
  readonly perState: number;
}

export type RocksDbMemory = SharedRocksDb | UnboundedRocksDb;

const keys = Key.rocksDb;

/** RocksDB flushes when its mutable write buffers pass this share of their capacity. */
export const MUTABLE_SHARE = 7 / 8;

export function computeRocksDbMemory(configuration: Configuration, managedPerSlot: number): RocksDbMemory {
  // Older versions of Flink have no default for these keys, so RocksDB's own defaults apply. The numbers after `??` are
  // RocksDB's defaults.
  const writeBufferSize = computeIfValuesParse(() => getBytes(configuration, keys.writeBufferSize)) ?? 64 * MIB;
  const source = findSharedBudget(configuration, managedPerSlot);
  if (!source) {
    const writeBufferCount = computeIfValuesParse(() => getInteger(configuration, keys.writeBufferCount)) ?? 2;
    const blockCache = computeIfValuesParse(() => getBytes(configuration, keys.blockCacheSize)) ?? 8 * MIB;
    return {
      shared: false,
      writeBufferSize,
      writeBufferCount,
      blockCache,
      perState: writeBufferCount * writeBufferSize + blockCache,
    };
  }

  // Write buffers can grow to one and a half times their capacity. So Flink sets their capacity to only two thirds of
  // their share of the budget, and makes the cache smaller by the remaining third of that share.
  const ratio = getNumber(configuration, keys.writeBufferRatio);
  return {
    shared: true,
    ...source,
    cacheCapacity: Math.trunc(((3 - ratio) * source.budget) / 3),
    writeBuffers: Math.trunc((2 * source.budget * ratio) / 3),
    perState: writeBufferSize / 8,
  };
}

function findSharedBudget(
  configuration: Configuration,
  managedPerSlot: number,
): Pick<SharedRocksDb, 'key' | 'scope' | 'budget'> | undefined {
  const fixed = (key: string, scope: SharedRocksDb['scope']): ReturnType<typeof findSharedBudget> =>
    isSet(configuration, key) ? { key, scope, budget: getBytes(configuration, key) } : undefined;
  const managed = getBoolean(configuration, keys.managed)
    ? { key: keys.managed, scope: 'slot' as const, budget: managedPerSlot }
    : undefined;
  return fixed(keys.fixedPerSlot, 'slot') ?? managed ?? fixed(keys.fixedPerTaskManager, 'TaskManager');
}
