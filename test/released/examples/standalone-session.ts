import { Chart } from 'cdk8s';
import { FlinkStandalone, type FlinkApp } from 'flinkplan';

/** A session cluster that a team submits its jobs to. */
export function orders(app: FlinkApp): void {
  new FlinkStandalone(new Chart(app, 'orders', { namespace: 'streaming' }), 'orders', {
    flinkVersion: '1.20.5',
    taskManager: { memory: '4g', slots: 4, replicas: 3 },
    state: { directory: 's3://example-streams/flink', checkpoints: { interval: '1 min' } },
    pod: { spreadOver: ['nodes'] },
  });
}
