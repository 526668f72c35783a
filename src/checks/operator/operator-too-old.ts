import { supports } from '../../flink/features';
import { findOperatorTarget } from '../../model/target';
import type { Rule } from '../common/rule';

export const operatorTooOld: Rule = {
  id: 'operator-too-old',
  summary: 'Operators up to 1.15 do not accept this Flink version.',
  why: 'Their CRD lists the versions, so the API server refuses the resource. flinkplan cannot see which operator is installed.',
  example: { construct: 'FlinkOperatorDeployment', bad: { flinkVersion: '2.3' }, good: { flinkVersion: '2.2' } },

  *check(plan) {
    const { version } = plan;
    if (!findOperatorTarget(plan) || !supports(version, 'needsOperatorAfter115')) return;
    yield {
      severity: 'info',
      prop: 'flinkVersion',
      message: `Flink ${version.minor} needs an operator later than 1.15`,
      help: 'check the installed version',
    };
  },
};
