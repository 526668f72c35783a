import type { Deployment, RoleSize } from './deployment';
import { listRoles } from './size-deployment';

/** What all JobManagers and TaskManagers of a deployment take together. Sidecars are not counted. */
export interface Footprint {
  readonly containers: number;
  readonly memory: number;
  readonly cpu: number;
}

export function computeFootprint(deployment: Deployment): Footprint {
  const sum = (amountOfOne: (size: RoleSize) => number): number =>
    listRoles(deployment).reduce((total, size) => total + size.replicas * amountOfOne(size), 0);
  return {
    containers: sum(() => 1),
    memory: sum(({ container }) => container),
    cpu: Number(sum(({ cpu }) => cpu).toFixed(3)),
  };
}
