import { getInteger, isSet, type Configuration } from '../../flink/configuration';
import { MemoryKey } from '../../flink/memory-keys';
import { formatSizeForMessage, KIB } from '../../flink/units';
import { MemorySplitError, readSize, type Part } from './parts';

const { network, numberOfBuffers, segmentSize } = MemoryKey.taskManager;

/** The size of one network buffer. */
export function readSegmentSize(configuration: Configuration): number {
  const { bytes, key } = readSize(configuration, segmentSize);
  if (bytes >= 4 * KIB && bytes < 2 ** 31 && Number.isInteger(Math.log2(bytes))) return bytes;
  throw new MemorySplitError(`${key} is ${formatSizeForMessage(bytes)}, but must be a power of two from 4 KiB`, [key]);
}

/**
 * Computes the network memory from the legacy key `taskmanager.network.numberOfBuffers`. Returns `undefined` if that
 * key is not set, or if Flink ignores it because a network fraction, minimum or maximum is set.
 */
export function networkMemoryFromBufferCount(configuration: Configuration): Part | undefined {
  const hasRange = [network.fraction, network.min, network.max].some((key) => isSet(configuration, key));
  if (hasRange || !isSet(configuration, numberOfBuffers)) return undefined;
  const count = getInteger(configuration, numberOfBuffers);
  if (count < 0) throw new MemorySplitError(`${numberOfBuffers} is negative`, [numberOfBuffers]);
  return { bytes: count * readSegmentSize(configuration), key: numberOfBuffers };
}
