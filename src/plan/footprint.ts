import { ROLES } from '../flink/memory-keys';
import type { Plan } from './plan';

/** What a deployment takes in all. */
export interface Footprint {
  readonly containers: number;
  readonly memory: number;
  readonly cpu: number;
}

export function computeFootprint(plan: Plan): Footprint {
  const total = (each: 'container' | 'cpu'): number =>
    ROLES.reduce((sum, role) => sum + plan[role].replicas * plan[role][each], 0);
  return {
    containers: plan.jobManager.replicas + plan.taskManager.replicas,
    memory: total('container'),
    cpu: Number(total('cpu').toFixed(3)),
  };
}
