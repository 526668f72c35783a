import { synth } from '../support/synth';

const propsWith = (backend) => ({
  flinkVersion: '2.3',
  job: { jar: '/opt/flink/usrlib/orders.jar' },
  state: { backend, directory: 's3://streams' },
});

test.each([
  ['FlinkStandalone', '--type native'],
  ['FlinkNative', '--type native'],
  ['FlinkYarn', '--type native'],
  ['FlinkOperatorDeployment', 'kubernetes.operator.savepoint.format.type: NATIVE'],
])('%s asks for a native savepoint with ForSt, and not with RocksDB', (type, request) => {
  const outputWith = (backend) => Object.values(synth(type, propsWith(backend)).files).join('\n');
  expect(outputWith('forst')).toContain(request);
  expect(outputWith('rocksdb')).not.toContain(request);
});

// Flink 1.20 stored 128 for a job that first ran at a parallelism of 2, and 256 for one that first ran at 90.
test.each([
  [{ parallelism: 2 }, 'Max parallelism: 128, if'],
  [{ parallelism: 90 }, 'Max parallelism: 256, if'],
  [{ parallelism: 90, maxParallelism: 720 }, 'Max parallelism: 720.'],
])('PLAN.md of a job with %j says "%s"', (job, line) => {
  const { files } = synth('FlinkYarn', { job: { jar: '/orders.jar', ...job } });
  expect(files['orders/PLAN.md']).toContain(line);
});
