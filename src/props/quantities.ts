import { formatDuration, formatSize, KIB, parseDuration, parseLooseSize } from '../flink/units';
import type { MemorySize, TimeSpan } from './values';

// cdk8s values are known by their methods, so that this layer does not load cdk8s.

export function isMemorySize(value: unknown): value is MemorySize {
  return typeof value === 'string' || 'toKibibytes' in Object(value);
}

export function toBytes(size: MemorySize): number {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- SizeRoundingBehavior.NONE
  return typeof size === 'string' ? (parseLooseSize(size) ?? NaN) : Math.round(size.toKibibytes({ rounding: 2 }) * KIB);
}

export function toMillis(span: TimeSpan): number {
  return typeof span === 'string' ? (parseDuration(span) ?? NaN) : span.toMilliseconds({ integral: false });
}

/** An optional size prop, as Flink reads it. */
export function formatSizeProp(size: MemorySize | undefined): string | undefined {
  return size === undefined ? undefined : formatSize(toBytes(size));
}

/** An optional duration prop, as Flink reads it. */
export function formatDurationProp(span: TimeSpan | undefined): string | undefined {
  return span === undefined ? undefined : formatDuration(toMillis(span));
}
