import { Chart } from 'cdk8s';
import { FlinkStandalone, type FlinkApp } from 'flinkplan';

/** One stateful job with a standby JobManager, and RocksDB on a disk of its own. */
export function ledger(app: FlinkApp): void {
  new FlinkStandalone(new Chart(app, 'ledger', { namespace: 'streaming' }), 'ledger', {
    flinkVersion: '1.20.5',
    image: 'example.com/streams/ledger:4.2.0',
    javaVersion: 17,
    job: {
      jar: '/opt/flink/usrlib/ledger.jar',
      mainClass: 'com.example.Ledger',
      parallelism: 8,
      topology: { shuffles: 2 },
    },
    jobManager: { replicas: 2 },
    taskManager: { memory: '8g', slots: 4, localDisk: { type: 'volumeClaim', size: '100Gi' } },
    state: { directory: 's3://example-streams/flink', checkpoints: { interval: '30s' }, rocksdb: { states: 4 } },
    highAvailability: { type: 'kubernetes' },
    secretConfig: { 's3.secret-key': { secret: 'ledger-s3', key: 'secret-key' } },
    diagnostics: { gcLog: true, heapDump: true },
    disruptionBudget: true,
    networkPolicy: true,
  });
}
