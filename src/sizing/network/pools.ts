import {
  getInteger,
  getString,
  isSet,
  keyToReport,
  UnreadableValueError,
  type Configuration,
} from '../../flink/configuration';
import { supports } from '../../flink/features';
import { keyNameInVersion } from '../../flink/key-renames';
import { Key } from '../../flink/keys';

/**
 * The network buffers that a pool needs. Flink must be able to reserve `minimum` buffers, and takes `full` buffers if
 * enough are free.
 */
export interface BufferNeed {
  readonly minimum: number;
  readonly full: number;
}

/** Computes the sizes of a subtask's buffer pools in one version and configuration of Flink. */
export interface PoolModel {
  /** Returns the buffers needed by an output, which Flink calls a result partition. */
  partition(subpartitions: number): BufferNeed;
  /**
   * Returns the buffers needed by an input, which Flink calls a gate. `remote` is the number of its channels that come
   * from other TaskManagers.
   */
  gate(channels: number, remote: number): BufferNeed;
  /** Buffers that a gate with remote channels may take briefly while it starts. They are included in its minimum. */
  readonly extraBuffersAtStart: number;
  /** Whether the scheduler puts a subtask into the same slot as the only subtask that sends to it. */
  readonly keepsPipelinesLocal: boolean;
}

const keys = Key.network;
const FIXED_COUNTS = { exclusive: 2, floating: 8, overdraft: 20 };

export function readBufferCounts(configuration: Configuration): typeof FIXED_COUNTS {
  if (supports(configuration.version, 'fixedBufferCounts')) return FIXED_COUNTS;
  const leastExclusive = supports(configuration.version, 'zeroBuffersPerChannel') ? 0 : 1;
  const hasOverdraft = keyNameInVersion(configuration.version, keys.overdraftBuffers) !== undefined;
  return {
    exclusive: getIntegerAtLeast(configuration, keys.buffersPerChannel, leastExclusive),
    floating: getIntegerAtLeast(configuration, keys.floatingBuffers, 1),
    overdraft: hasOverdraft ? getIntegerAtLeast(configuration, keys.overdraftBuffers, 0) : 0,
  };
}

export function createPoolModel(configuration: Configuration): PoolModel {
  const { version } = configuration;
  const { exclusive, floating, overdraft } = readBufferCounts(configuration);
  const cap = isSet(configuration, keys.requiredPerGate)
    ? getIntegerAtLeast(configuration, keys.requiredPerGate, 1)
    : Infinity;
  const held = supports(version, 'gateHoldsFloatingBuffer') ? 1 : 0;
  const atStart = supports(version, 'gateTakesExtraAtStart') ? exclusive : 0;

  return {
    partition: (subpartitions) => ({
      minimum: subpartitions + 1,
      full: Math.max(subpartitions + 1, exclusive * subpartitions + floating) + overdraft,
    }),
    gate(channels, remote) {
      // A local channel, whose producer is in the same TaskManager, needs no exclusive buffers. A cap on the required
      // buffers per gate turns exclusive buffers into floating buffers, so with a cap each local channel saves fewer
      // buffers.
      const required = Math.min(cap, exclusive * channels + 1);
      const savedByLocal = Math.floor((required - 1) / channels) * (channels - remote);
      const minimum = required - 1 + held - savedByLocal + (remote > 0 ? atStart : 0);
      return { minimum, full: Math.max(minimum, exclusive * channels + floating - savedByLocal) };
    },
    extraBuffersAtStart: atStart,
    keepsPipelinesLocal:
      !isSet(configuration, Key.loadBalanceMode) ||
      getString(configuration, Key.loadBalanceMode)?.toUpperCase() !== 'TASKS',
  };
}

function getIntegerAtLeast(configuration: Configuration, key: string, least: number): number {
  const value = getInteger(configuration, key);
  if (value < least) throw new UnreadableValueError(keyToReport(configuration, key), `a whole number from ${least}`);
  return value;
}
