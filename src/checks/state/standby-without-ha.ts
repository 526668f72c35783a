import { highAvailabilityKind } from '../../flink/config-queries';
import { isFromProps } from '../../model/plan';
import { isStandalone, kubernetesTarget } from '../../model/target';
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
  reportsMissingProps: ['highAvailability'],
  dependsOn: 'missingKeys',

  *check(plan) {
    const replicas = plan.jobManager?.replicas ?? 0;
    if (!kubernetesTarget(plan) || replicas < 2 || highAvailabilityKind(plan)) return;
    yield {
      // Hand-written standalone JobManagers do start, each as a cluster of its own.
      severity: isFromProps(plan) || !isStandalone(plan) ? 'error' : 'warning',
      prop: 'jobManager.replicas',
      message: `${replicas} JobManagers need high availability to agree on a leader`,
      help: 'turn high availability on, or run one JobManager',
    };
  },
};
