import { findingsOf, synth } from '../../support/synth';

const JOB = { jar: '/opt/flink/usrlib/orders.jar', parallelism: 6 };
const specOf = (props) => synth('FlinkOperatorDeployment', props).object('FlinkDeployment').spec;

test('it has what the validator requires, and nothing that it forbids', () => {
  const spec = specOf({
    job: JOB,
    taskManager: { memory: '1.5g', slots: 2, replicas: 3 },
    state: { directory: 's3://b' },
    highAvailability: { type: 'kubernetes' },
  });
  expect(spec).toMatchObject({
    flinkVersion: 'v1_20',
    serviceAccount: 'orders',
    jobManager: { resource: { cpu: 1, memory: '1600m' } },
    // To the operator 1.5g would be 1,500,000,000 bytes.
    taskManager: { resource: { cpu: 2, memory: '1536m' } },
    job: { jarURI: 'local:///opt/flink/usrlib/orders.jar', parallelism: 6, upgradeMode: 'savepoint' },
  });
  expect(spec.taskManager.replicas).toBeUndefined();
  expect(Object.keys(spec.flinkConfiguration).filter((key) => /cluster-id|namespace/.test(key))).toEqual([]);
  expect(Object.values(spec.flinkConfiguration).filter((value) => typeof value !== 'string')).toEqual([]);
  expect(Object.keys(spec.logConfiguration)).toEqual(['log4j-console.properties']);
});

test.each([
  [{ taskManager: { memory: '768m' } }, 'memory-does-not-fit'],
  [{ clusterId: 'a'.repeat(46) }, 'invalid-name'],
  [{ jobManager: { replicas: 2 } }, 'standby-without-ha'],
  [{ config: { 'high-availability.cluster-id': 'x' } }, 'operator-forbidden-key'],
  [{ job: JOB, upgradeMode: 'last-state' }, 'operator-needs-directory'],
  [{ job: JOB, savepointTriggerNonce: 1 }, 'operator-needs-directory'],
  [{ job: JOB, config: { 'kubernetes.operator.periodic.savepoint.interval': '1 h' } }, 'operator-needs-directory'],
  [
    { job: JOB, config: { 'kubernetes.operator.job.upgrade.last-state.max.allowed.checkpoint.age': '1 h' } },
    'operator-needs-directory',
  ],
  [
    {
      config: {
        'kubernetes.operator.cluster.health-check.enabled': true,
        'kubernetes.operator.jm-deployment-recovery.enabled': false,
      },
    },
    'operator-option-conflict',
  ],
  [{ config: { 'job.autoscaler.enabled': true, 'job.autoscaler.utilization.min': 0.8 } }, 'autoscaler-out-of-range'],
  [
    { config: { 'job.autoscaler.enabled': true, 'job.autoscaler.excluded.periods': 'at night' } },
    'autoscaler-out-of-range',
  ],
])('%j is %s', (props, rule) => {
  expect(findingsOf('FlinkOperatorDeployment', props)).toMatchObject([{ rule, severity: 'error' }]);
});
