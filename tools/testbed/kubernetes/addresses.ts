// These exist only inside the sandbox's network namespace.

export const NODE_NAME = 'node-1';
export const NODE_IP = '10.244.0.1';
export const API_PORT = 6443;
export const SERVICE_RANGE = '10.96.0.0/16';

/** Addresses are never used twice, so a replaced pod has a new one, as in a cluster. */
export function podAddress(serial: number): string {
  return `10.244.${1 + Math.floor(serial / 250)}.${1 + (serial % 250)}`;
}
