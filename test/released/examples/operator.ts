import { Chart } from 'cdk8s';
import { FlinkOperatorDeployment, type FlinkApp } from 'flinkplan';

/** A job that the operator upgrades from its last checkpoint. */
export function fraud(app: FlinkApp): void {
  new FlinkOperatorDeployment(new Chart(app, 'fraud', { namespace: 'streaming' }), 'fraud', {
    flinkVersion: '1.20.5',
    image: 'example.com/streams/fraud:2.0.1',
    job: { jar: '/opt/flink/usrlib/fraud.jar', parallelism: 6 },
    taskManager: { memory: '6g', slots: 2, pod: { nodeSelector: { 'example.com/pool': 'streaming' } } },
    state: { backend: 'rocksdb', directory: 's3://example-streams/flink', checkpoints: { interval: '30s' } },
    highAvailability: { type: 'kubernetes' },
    restartStrategy: { type: 'exponential-delay', maxBackoff: '2 min' },
    upgradeMode: 'last-state',
    env: { KAFKA_PASSWORD: { secret: 'fraud-kafka', key: 'password' } },
  });
}
