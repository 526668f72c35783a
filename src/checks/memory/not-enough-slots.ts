import { Key } from '../../flink/keys';
import { usesBatchMode } from '../../plan/concerns/job';
import type { Rule } from '../common/rule';
import { pluralize, settingName } from '../common/wording';

export const notEnoughSlots: Rule = {
  id: 'not-enough-slots',
  summary: 'The job needs more slots than the TaskManagers have.',
  why: 'It waits for them, and fails with `NoResourceAvailableException`.',
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { slots: 2, replicas: 2 }, job: { jar: '/opt/flink/usrlib/orders.jar', parallelism: 8 } },
    good: { taskManager: { slots: 2 }, job: { jar: '/opt/flink/usrlib/orders.jar', parallelism: 8 } },
  },

  *check(plan) {
    const { job, slots, config } = plan;
    const { replicas } = plan.taskManager;
    // The adaptive scheduler runs a job on the slots that it finds.
    const adapts =
      /^adaptive$/i.test(config['jobmanager.scheduler'] ?? '') || /^reactive$/i.test(config['scheduler-mode'] ?? '');
    if (!job || job.slots <= slots * replicas || adapts || usesBatchMode(plan)) return;
    const cap = plan.origins[Key.maxSlots]?.kind === 'config' ? Key.maxSlots : undefined;
    yield {
      severity: 'error',
      ...(cap ? { key: cap } : { prop: 'taskManager.replicas' }),
      message: `the job needs ${pluralize(job.slots, 'slot')}, but ${pluralize(replicas, 'TaskManager')} x ${pluralize(slots, 'slot')} = ${slots * replicas}`,
      help: `set ${cap ? `${settingName(plan, cap)} to ${job.slots}` : `taskManager.replicas to ${Math.ceil(job.slots / slots)}`}, or leave it out`,
    };
  },
};
