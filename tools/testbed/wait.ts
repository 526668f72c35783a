import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `probe` gives a truthy value. A throw counts as "not yet", and the last one is shown on a time-out. */
export async function waitFor<T>(
  what: string,
  probe: () => T | Promise<T>,
  timeoutSeconds = 180,
): Promise<Exclude<NonNullable<T>, false>> {
  const deadline = Date.now() + timeoutSeconds * 1000;
  let failure = '';
  do {
    try {
      const value = await probe();
      if (value) return value as Exclude<NonNullable<T>, false>;
    } catch (error) {
      failure = `: ${String(error)}`;
    }
    await sleep(500);
  } while (Date.now() < deadline);
  throw new Error(`waited ${timeoutSeconds} s for ${what}${failure}`);
}
