import { Chart } from 'cdk8s';
import { ShardedPrometheus, type FlinkApp } from 'flinkplan';

/** Both ways to share out more series than one Prometheus holds. */
export function monitoring(app: FlinkApp): void {
  const chart = new Chart(app, 'monitoring', { namespace: 'monitoring' });
  new ShardedPrometheus(chart, 'by-target', { sharding: { type: 'target', shards: 2 }, namespaces: ['streaming'] });
  new ShardedPrometheus(chart, 'by-scope', {
    sharding: { type: 'scope', scopes: ['taskmanager.job.task'] },
    namespaces: [],
    targets: ['pushgateway.example.com:9091'],
  });
}
