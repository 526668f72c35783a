import { formatDuration, formatSizeForConf, KIB, parseDuration, parseLooseSize } from '../flink/units';
import type { MemorySize, TimeSpan } from './values';

// A cdk8s `Size` or `Duration` is recognized by its methods and not by its class, so that this folder never loads cdk8s.

export function isMemorySize(value: unknown): value is MemorySize {
  return typeof value === 'string' || 'toKibibytes' in Object(value);
}

export function toBytes(size: MemorySize): number {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- 2 is cdk8s's `SizeRoundingBehavior.NONE`.
  return typeof size === 'string' ? (parseLooseSize(size) ?? NaN) : Math.round(size.toKibibytes({ rounding: 2 }) * KIB);
}

export function toMillis(span: TimeSpan): number {
  return typeof span === 'string' ? (parseDuration(span) ?? NaN) : span.toMilliseconds({ integral: false });
}

/** Formats a size prop as a value for Flink's conf file. A prop that was left out stays `undefined`. */
export function formatSizeProp(size: MemorySize | undefined): string | undefined {
  return size === undefined ? undefined : formatSizeForConf(toBytes(size));
}

/** Formats a duration prop as a value for Flink's conf file. A prop that was left out stays `undefined`. */
export function formatDurationProp(span: TimeSpan | undefined): string | undefined {
  return span === undefined ? undefined : formatDuration(toMillis(span));
}
