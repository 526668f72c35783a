import { getBytes, getFraction, keyToReport, type Configuration } from '../../flink/configuration';
import type { RangeKeys } from '../../flink/memory-keys';
import { formatSizeForMessage } from '../../flink/units';

/**
 * The size of one memory pool, such as the heap or the managed memory, and the key that decided the size. A pool that
 * gets whatever the other pools leave has no key.
 */
export interface Part {
  readonly bytes: number;
  readonly key?: string;
}

/** A key whose size would have to grow or shrink for the pools to add up. */
export interface Resize {
  readonly key: string;
  readonly direction: 'up' | 'down';
}

/** Thrown for memory settings that Flink would refuse. */
export class MemorySplitError extends Error {
  constructor(
    reason: string,
    readonly keys: readonly (string | undefined)[],
    readonly resize?: Resize,
  ) {
    super(reason);
  }
}

export const PART_NAMES = {
  frameworkHeap: 'framework heap',
  taskHeap: 'task heap',
  frameworkOffHeap: 'framework off-heap',
  taskOffHeap: 'task off-heap',
  network: 'network',
  managed: 'managed',
  jvmMetaspace: 'JVM metaspace',
  jvmOverhead: 'JVM overhead',
  heap: 'heap',
  offHeap: 'off-heap',
  cutoff: 'cutoff',
  flink: 'Flink memory',
  process: 'process',
} as const;

export type PartName = keyof typeof PART_NAMES;
export type Parts = Readonly<Partial<Record<PartName, Part>>>;

/**
 * A total size, such as the process size or the Flink memory, that is divided into pools. `key` is the setting that
 * would change the total.
 */
export interface Whole extends Required<Part> {
  readonly name: PartName;
  /** How the total was computed, in words. It is absent if the user has set the total. */
  readonly derivation?: string;
}

export function readSize(configuration: Configuration, key: string): Required<Part> {
  return { bytes: getBytes(configuration, key), key: keyToReport(configuration, key) };
}

export function sumBytes(parts: Parts): number {
  return Object.values(parts).reduce((sum, part) => sum + part.bytes, 0);
}

/** Shows the parts as a sum, such as `framework heap 128 MiB + managed 51.2 MiB = 179.2 MiB`. */
export function describeSum(parts: Parts): string {
  const terms = Object.entries(parts)
    .filter(([, part]) => part.bytes > 0)
    .map(([name, part]) => `${PART_NAMES[name as PartName]} ${formatSizeForMessage(part.bytes)}`);
  return terms.length === 1 ? terms.join('') : `${terms.join(' + ')} = ${formatSizeForMessage(sumBytes(parts))}`;
}

export function describeTotalSize(whole: Whole): string {
  return `the ${formatSizeForMessage(whole.bytes)} ${whole.name === 'flink' ? 'of ' : ''}${PART_NAMES[whole.name]}${whole.derivation ? ` (${whole.derivation})` : ''}`;
}

export function listKeysOfTotalAndParts(whole: Whole, parts: Parts): (string | undefined)[] {
  return [whole.key, ...Object.values(parts).map((part) => part.key)];
}

/** Subtracts the parts from the total. It throws if fewer than `least` bytes remain. */
export function computeRemainderOrThrow(whole: Whole, parts: Parts, least = 0): Part {
  const bytes = whole.bytes - sumBytes(parts);
  if (bytes >= least) return { bytes };
  const verdict = bytes < 0 ? 'is more than' : 'leaves nothing of';
  throw new MemorySplitError(
    `${describeSum(parts)} ${verdict} ${describeTotalSize(whole)}`,
    listKeysOfTotalAndParts(whole, parts),
    {
      key: whole.key,
      direction: 'up',
    },
  );
}

/** The settings of a pool that is a fraction of a total, kept between a minimum and a maximum. */
export interface Range {
  readonly fraction: { readonly value: number; readonly key: string };
  readonly min: Part;
  readonly max: Part;
}

export function readFraction(configuration: Configuration, option: string): Range['fraction'] {
  const value = getFraction(configuration, option);
  const key = keyToReport(configuration, option);
  if (value >= 0 && value < 1) return { value, key };
  throw new MemorySplitError(`${key} is ${Number(value.toPrecision(7))}, but must be at least 0 and below 1`, [key]);
}

export function readRange(configuration: Configuration, keys: RangeKeys): Range {
  const min = readSize(configuration, keys.min);
  const max = readSize(configuration, keys.max);
  if (min.bytes > max.bytes) {
    const raisesMax = Object.hasOwn(configuration.config, min.key);
    throw new MemorySplitError(
      `${min.key} (${formatSizeForMessage(min.bytes)}) is more than ${max.key} (${formatSizeForMessage(max.bytes)})`,
      [min.key, max.key],
      raisesMax ? { key: max.key, direction: 'up' } : { key: min.key, direction: 'down' },
    );
  }
  return { fraction: readFraction(configuration, keys.fraction), min, max };
}

export function clampToRange(bytes: number, { fraction, min, max }: Range): Part {
  if (bytes > max.bytes) return max;
  return bytes < min.bytes ? min : { bytes, key: fraction.key };
}

/** Computes a pool's size as its fraction of a known total, kept between the pool's minimum and maximum. */
export function computePoolSizeFromTotal(whole: number, range: Range): Part {
  return clampToRange(multiplyExactlyAndRoundDown(whole, range.fraction.value), range);
}

/**
 * Computes a pool's size from the sum of all other pools, so that the pool is the given fraction of the resulting
 * total. The size is kept between the pool's minimum and maximum.
 */
export function computePoolSizeFromOtherPools(others: number, range: Range): Part {
  return clampToRange(multiplyExactlyAndRoundDown(others, range.fraction.value / (1 - range.fraction.value)), range);
}

/**
 * Subtracts the parts from the total, and returns the remainder as the size of the pool `name`. It throws if the
 * remainder is below that pool's minimum or above its maximum.
 */
export function computeBoundedRemainderOrThrow(
  whole: Whole,
  parts: Parts,
  name: PartName,
  { min, max }: Pick<Range, 'min' | 'max'>,
): Part {
  const left = computeRemainderOrThrow(whole, parts);
  if (left.bytes >= min.bytes && left.bytes <= max.bytes) return left;
  const [bound, side, direction] =
    left.bytes < min.bytes ? [min, 'below its minimum', 'up' as const] : [max, 'above its maximum', 'down' as const];
  throw new MemorySplitError(
    `${describeSum(parts)} leaves ${formatSizeForMessage(left.bytes)} of ${describeTotalSize(whole)} for ${PART_NAMES[name]}, ` +
      `${side} of ${formatSizeForMessage(bound.bytes)}`,
    [...listKeysOfTotalAndParts(whole, parts), bound.key],
    { key: whole.key, direction },
  );
}

/**
 * Multiplies a size by a factor as Flink does: it treats the factor as an exact decimal number, and rounds the product
 * down. Floating-point multiplication could be one byte off.
 */
export function multiplyExactlyAndRoundDown(bytes: number, factor: number): number {
  const [mantissa = '', exponent = ''] = factor.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const scale = digits.length - 1 - Number(exponent);
  const product = BigInt(bytes) * BigInt(digits);
  return Number(scale < 0 ? product * 10n ** BigInt(-scale) : product / 10n ** BigInt(scale));
}

/**
 * Converts the parts to two records by pool name: `pools` has each size in bytes, and `decidedBy` has the key that
 * decided each size.
 */
export function collectPoolSizesAndKeys<Name extends PartName>(
  parts: Record<Name, Part>,
): { pools: Record<Name, number>; decidedBy: Partial<Record<Name, string>> } {
  const entries = Object.entries<Part>(parts);
  return {
    pools: Object.fromEntries(entries.map(([name, { bytes }]) => [name, bytes])) as Record<Name, number>,
    decidedBy: Object.fromEntries(entries.flatMap(([name, { key }]) => (key ? [[name, key]] : []))) as Record<
      Name,
      string
    >,
  };
}
