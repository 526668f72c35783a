import {
  ifReadable,
  getInteger,
  getBoolean,
  isSet,
  getNumber,
  getBytes,
  type Configuration,
} from '../flink/configuration';
import { Key } from '../flink/keys';
import { MIB } from '../flink/units';

/** All RocksDB instances of a slot (or of a TaskManager) draw on one cache, which their write buffers are charged to. */
export interface SharedRocksDb {
  readonly shared: true;
  /** The key that sets the budget. */
  readonly key: string;
  readonly scope: 'slot' | 'TaskManager';
  readonly budget: number;
  /** What RocksDB reports as `block-cache-capacity`. */
  readonly cacheCapacity: number;
  readonly writeBuffers: number;
  /** The least that one state takes from the write buffers: an arena block. */
  readonly perState: number;
}

/** Each state has write buffers and a block cache of its own, and nothing bounds their sum. */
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

export function rocksDbMemory(configuration: Configuration, managedPerSlot: number): RocksDbMemory {
  // Older versions leave these to RocksDB, whose defaults are the same.
  const writeBufferSize = ifReadable(() => getBytes(configuration, keys.writeBufferSize)) ?? 64 * MIB;
  const source = findSharedBudget(configuration, managedPerSlot);
  if (!source) {
    const writeBufferCount = ifReadable(() => getInteger(configuration, keys.writeBufferCount)) ?? 2;
    const blockCache = ifReadable(() => getBytes(configuration, keys.blockCacheSize)) ?? 8 * MIB;
    return {
      shared: false,
      writeBufferSize,
      writeBufferCount,
      blockCache,
      perState: writeBufferCount * writeBufferSize + blockCache,
    };
  }

  // Write buffers can overshoot their capacity by half, so Flink gives them two thirds and shrinks the cache to match.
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
