import { describeValueLoss } from '../../flink/conf-file';
import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';

export const jobArgumentLost: Rule = {
  id: 'job-argument-lost',
  summary: 'A job argument would not reach `main()` as it is.',
  why: 'In application mode the arguments travel in the conf file. `flink-conf.yaml` cuts them at `#` and drops empty ones.',
  example: {
    construct: 'FlinkYarn',
    flinkVersion: '1.18',
    bad: { mode: 'application', job: { jar: '/opt/jobs/alerts.jar', args: ['--channel', '#ops'] } },
    good: { mode: 'per-job', job: { jar: '/opt/jobs/alerts.jar', args: ['--channel', '#ops'] } },
  },

  *check(plan) {
    const instead = plan.yarn ? "choose mode 'per-job'" : 'use a Flink that is given config.yaml';
    for (const [index, argument] of (plan.job?.args ?? []).entries()) {
      const loss = lossOf(plan, argument);
      // The argument itself is not shown: it may be a password.
      if (loss)
        yield {
          severity: 'error',
          prop: `job.args[${index}]`,
          message: `argument ${index + 1} would not arrive: ${loss}`,
          help: `change it${argument.includes('\0') ? '' : `, or ${instead}`}`,
        };
    }
  },
};

function lossOf({ target, yarn, dialect }: Plan, argument: string): string | undefined {
  if (argument.includes('\0')) return 'no command line can hold a NUL character';
  const travelsInConf = target === 'native' || target === 'operator' || yarn?.mode === 'application';
  const loss = travelsInConf ? describeValueLoss(dialect, argument) : undefined;
  return loss && `it travels in ${dialect}, where ${argument === '' ? 'an empty argument is dropped' : loss}`;
}
