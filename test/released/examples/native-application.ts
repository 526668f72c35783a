import { Chart } from 'cdk8s';
import { FlinkNative, type FlinkApp } from 'flinkplan';

/** A wide job whose TaskManagers Flink starts itself, each sized from the heap and the buffers that it needs. */
export function clicks(app: FlinkApp): void {
  new FlinkNative(new Chart(app, 'clicks', { namespace: 'streaming' }), 'clicks', {
    flinkVersion: '2.3.0',
    image: 'example.com/streams/clicks:1.7.3',
    job: {
      jar: '/opt/flink/usrlib/clicks.jar',
      args: ['--topic', 'clicks'],
      parallelism: 16,
      topology: {
        vertices: [{ name: 'read', parallelism: 8 }, { name: 'sessionize' }, { name: 'write', parallelism: 4 }],
        edges: [
          { from: 'read', to: 'sessionize', exchange: 'hash' },
          { from: 'sessionize', to: 'write', exchange: 'rebalance' },
        ],
      },
    },
    taskManager: { memory: { taskHeap: '2g', managed: '2g', network: 'auto' }, slots: 4, cpu: 2 },
    state: { backend: 'rocksdb', directory: 'gs://example-streams/flink', checkpoints: { interval: '1 min' } },
    highAvailability: { type: 'kubernetes' },
    networkPreset: 'lossy',
  });
}
