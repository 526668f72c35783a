import { keyToReport, getString, type Configuration } from '../flink/configuration';
import type { Role } from '../flink/memory-keys';
import type { Port } from './plan';

/** The ports of a value such as `6123`, `9250-9275` or `50100,50200-50210`. Port 0, any free one, is not listed. */
export function portsIn(text: string, name: string, role: Role, key: string): Port[] {
  return text.split(',').flatMap((part) => {
    const [, first, last = first] = /^\s*(\d+)(?:\s*-\s*(\d+))?\s*$/.exec(part) ?? [];
    return Number(first) > 0 ? [{ name, role, first: Number(first), last: Number(last), key }] : [];
  });
}

export function portsOf(configuration: Configuration, option: string, name: string, role: Role): Port[] {
  return portsIn(getString(configuration, option) ?? '', name, role, keyToReport(configuration, option));
}

export function formatPort({ first, last }: Port): string {
  return first === last ? String(first) : `${first}-${last}`;
}

export function isMetricsPort({ key }: Port): boolean {
  return key.startsWith('metrics.');
}
