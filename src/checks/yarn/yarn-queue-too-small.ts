import { humanSize } from '../../flink/units';
import { usesBatchMode } from '../../plan/concerns/job';
import { computeFootprint } from '../../plan/footprint';
import type { Rule } from '../common/rule';
import { pluralize } from '../common/wording';

export const yarnQueueTooSmall: Rule = {
  id: 'yarn-queue-too-small',
  summary: 'The job needs more than its queue can ever hold.',
  why: 'It gets some of its containers, waits for the rest, and fails for lack of slots.',
  example: {
    construct: 'FlinkYarn',
    bad: {
      cluster: { queueCapacity: { memory: '32g' } },
      taskManager: { memory: '8g', slots: 4 },
      job: { jar: '/opt/jobs/billing.jar', parallelism: 24 },
    },
    good: {
      cluster: { queueCapacity: { memory: '32g' } },
      taskManager: { memory: '8g', slots: 4 },
      job: { jar: '/opt/jobs/billing.jar', parallelism: 12 },
    },
  },

  *check(plan) {
    const { jobManager, taskManager, slots, yarn } = plan;
    const footprint = computeFootprint(plan);
    const resources = [
      { limit: yarn?.limits.queueMemory, needed: footprint.memory, each: 'container', show: humanSize },
      {
        limit: yarn?.limits.queueVcores,
        needed: footprint.cpu,
        each: 'cpu',
        show: (vcores: number) => pluralize(vcores, 'vcore'),
      },
    ] as const;
    for (const { limit = Infinity, needed, each, show } of resources) {
      if (needed <= limit) continue;
      const fitting = Math.floor((limit - jobManager[each]) / taskManager[each]);
      yield {
        // A session takes its TaskManagers only as jobs ask for them, and a batch job makes do.
        severity: (plan.job && !usesBatchMode(plan)) || fitting < 1 ? 'error' : 'warning',
        prop: 'cluster.queueCapacity',
        message: `JobManager ${show(jobManager[each])} + ${pluralize(taskManager.replicas, 'TaskManager')} x ${show(taskManager[each])} = ${show(needed)}, but the queue holds ${show(limit)}`,
        help:
          fitting < 1
            ? 'make the containers smaller, or use a larger queue'
            : `it has room for ${pluralize(fitting, 'TaskManager')}: lower the parallelism to ${fitting * slots}, or use a larger queue`,
      };
    }
  },
};
