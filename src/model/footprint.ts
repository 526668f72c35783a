import type { CompleteDeployment } from './deployment';

/** What all JobManagers and TaskManagers of a deployment take together. Sidecars are not counted. */
export interface Footprint {
  readonly containers: number;
  readonly memory: number;
  readonly cpu: number;
}

export function computeFootprint({ jobManager, taskManager }: CompleteDeployment): Footprint {
  const cpu = jobManager.replicas * jobManager.cpu + taskManager.replicas * taskManager.cpu;
  return {
    containers: jobManager.replicas + taskManager.replicas,
    memory: jobManager.replicas * jobManager.container + taskManager.replicas * taskManager.container,
    cpu: Number(cpu.toFixed(3)),
  };
}
