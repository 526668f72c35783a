import { highAvailabilityKind } from '../../plan/concerns/high-availability';
import type { Rule } from '../common/rule';

export const standbyWithoutHa: Rule = {
  id: 'standby-without-ha',
  summary: 'There are several JobManagers, but no high availability.',
  why: 'Nothing elects a leader. Native Flink and the operator refuse it; standalone, each JobManager would run a cluster of its own.',
  example: {
    construct: 'FlinkStandalone',
    bad: { jobManager: { replicas: 2 } },
    good: {
      jobManager: { replicas: 2 },
      highAvailability: { type: 'kubernetes', storageDirectory: 's3://streams/ha' },
    },
  },
  dependsOn: 'absence',

  *check(plan) {
    const { replicas } = plan.jobManager;
    if (!plan.kubernetes || replicas < 2 || highAvailabilityKind(plan)) return;
    yield {
      severity: 'error',
      prop: 'jobManager.replicas',
      message: `${replicas} JobManagers need high availability to agree on a leader`,
      help: 'turn high availability on, or run one JobManager',
    };
  },
};
