import { lossIn } from '../../flink/conf-file';
import type { Rule } from '../rule';
import { isConstruct, termFor } from '../wording';

export const valueCannotBeWritten: Rule = {
  id: 'value-cannot-be-written',
  summary: '`flink-conf.yaml` cannot carry a value.',
  why: 'That file has no quoting: Flink cuts each line at `#` and trims it, so it would read something else than was meant.',
  example: {
    construct: 'FlinkYarn',
    flinkVersion: '1.18',
    bad: { config: { 'pipeline.name': 'orders #2' } },
    good: { config: { 'pipeline.name': 'orders 2' } },
  },

  *check(plan) {
    if (!isConstruct(plan)) return;
    for (const [key, value] of Object.entries(plan.config)) {
      const loss = lossIn(plan.dialect, value);
      if (!loss) continue;
      const message = `${plan.dialect} cannot carry the value of ${key}: ${loss}`;
      yield {
        severity: 'error',
        key,
        message,
        help: `change ${termFor(plan, key)}, or use a Flink that is given config.yaml`,
      };
    }
  },
};
