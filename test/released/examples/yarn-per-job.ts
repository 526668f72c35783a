import { FlinkYarn, type FlinkApp } from 'flinkplan';

/** The classic `flink run -m yarn-cluster`, held against the cluster's limits. */
export function billing(app: FlinkApp): void {
  new FlinkYarn(app, 'billing', {
    flinkVersion: '1.18.1',
    queue: 'etl',
    job: {
      jar: '/opt/jobs/billing.jar',
      mainClass: 'com.example.Billing',
      args: ['--currency', 'EUR'],
      parallelism: 24,
    },
    jobManager: { memory: '2g' },
    taskManager: { memory: '8g', slots: 4 },
    state: { backend: 'rocksdb', directory: 'hdfs:///flink', checkpoints: { interval: '2 min' } },
    cluster: { minimumAllocation: '1g', maximumAllocation: '32g', maximumVcores: 8, queueCapacity: { memory: '256g' } },
  });
}
