// The rules about a change share these props in their examples.

export const EXAMPLE_JOB = { jar: '/opt/flink/usrlib/orders.jar' };

export const STATEFUL_JOB = { job: EXAMPLE_JOB, state: { directory: 's3://streams' } };

export const STATEFUL_JOB_WITH_HA = { ...STATEFUL_JOB, highAvailability: { type: 'kubernetes' } };
