import { supports } from './features';
import type { FlinkVersion } from './version';

export const KIB = 1024;
export const MIB = 1024 * KIB;
export const GIB = 1024 * MIB;
export const TIB = 1024 * GIB;

function unitTable(units: readonly [factor: number, labels: string][]): ReadonlyMap<string, number> {
  return new Map(units.flatMap(([factor, labels]) => labels.split(' ').map((label) => [label, factor] as const)));
}

const SIZE_UNITS = unitTable([
  [1, 'b bytes'],
  [KIB, 'k kb kibibytes'],
  [MIB, 'm mb mebibytes'],
  [GIB, 'g gb gibibytes'],
  [TIB, 't tb tebibytes'],
]);

const TIME_UNITS = unitTable([
  [86_400_000, 'd day days'],
  [3_600_000, 'h hour hours'],
  [60_000, 'm min minute minutes'],
  [1000, 's sec secs second seconds'],
  [1, 'ms milli millis millisecond milliseconds'],
  [1e-3, 'µs micro micros microsecond microseconds'],
  [1e-6, 'ns nano nanos nanosecond nanoseconds'],
]);

function parseWithUnit(text: string, units: ReadonlyMap<string, number>, bare: number): number | undefined {
  const [, digits, unit] = /^(\d+)\s*(\S*)$/.exec(text.trim().toLowerCase()) ?? [];
  const factor = unit ? units.get(unit) : bare;
  return digits && factor && Number(digits) <= 2 ** 63 ? Number(digits) * factor : undefined;
}

/** Parses a size to bytes as Flink does. Flink accepts only whole numbers, and no units such as `Gi` or `MiB`. */
export function parseSize(text: string, bareUnit = 1): number | undefined {
  const bytes = parseWithUnit(text, SIZE_UNITS, bareUnit);
  return bytes !== undefined && bytes <= 2 ** 63 ? bytes : undefined;
}

/**
 * Parses a size that the user gave in a construct's props, and returns bytes. Unlike Flink, it accepts `1.5g`, `4Gi`
 * and `512 MiB`, but not a number without a unit.
 */
export function parseLooseSize(text: string): number | undefined {
  const [, number, unit = ''] = /^(\d+(?:\.\d+)?)\s*([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const factor = SIZE_UNITS.get(unit.replace(/^([kmgt])ib?$/, '$1'));
  if (!factor) return undefined;
  const bytes = Number(number) * factor;
  // A size such as 1.7g is not a whole number of bytes. It is rounded to mebibytes, in which containers are sized.
  return factor > MIB ? Math.round(bytes / MIB) * MIB : Math.round(bytes);
}

/** Formats bytes for a conf file, in the largest of the units `m`, `k` and `b` that is exact. */
export function formatSizeForConf(bytes: number): string {
  if (bytes % MIB === 0) return `${bytes / MIB}m`;
  return bytes % KIB === 0 ? `${bytes / KIB}k` : `${bytes}b`;
}

/** Formats bytes for a message, such as `25.6 MiB`. */
export function formatSizeForMessage(bytes: number): string {
  if (bytes !== 0 && Math.abs(bytes) < KIB) return `${bytes} bytes`;
  const [unit, label] = bytes !== 0 && Math.abs(bytes) < MIB ? [KIB, 'KiB'] : [MIB, 'MiB'];
  return `${Number((bytes / unit).toFixed(1))} ${label}`;
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** Parses a duration to milliseconds as this version of Flink does. Without a version, it accepts every unit. */
export function parseDuration(text: string, version?: FlinkVersion): number | undefined {
  if (version && !supports(version, 'minutesAsM') && /^\d+\s*m$/i.test(text.trim())) return undefined;
  const iso = version && supports(version, 'isoDurations') ? parseIsoDuration(text.trim()) : undefined;
  return iso ?? parseWithUnit(text, TIME_UNITS, 1);
}

function parseIsoDuration(text: string): number | undefined {
  const match = /^P(?=.)(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d*)?)S)?)?$/i.exec(
    text.replace(',', '.'),
  );
  if (!match) return undefined;
  const [, days = 0, hours = 0, minutes = 0, seconds = 0] = match;
  return (((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
}

/**
 * Formats milliseconds for a conf file. Old versions of Flink parse durations with Scala's parser, so this uses only
 * units which that parser also knows.
 */
export function formatDuration(millis: number): string {
  if (millis > 0 && millis % 60_000 === 0) return `${millis / 60_000} min`;
  return millis % 1000 === 0 ? `${millis / 1000} s` : `${Math.ceil(millis)} ms`;
}
