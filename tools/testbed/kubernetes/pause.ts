import { setTimeout as sleep } from 'node:timers/promises';

/** Sleeps, but no longer than until `signal` aborts. */
export function pause(seconds: number, signal: AbortSignal): Promise<void> {
  return sleep(seconds * 1000, undefined, { signal }).catch(() => undefined);
}
