import { findKeySetForOption } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import type { Rule } from '../common/rule';
import { settingName } from '../common/setting-names';

const { order, parentFirstPatterns } = Key.classLoading;

export const parentFirstLoading: Rule = {
  id: 'parent-first-loading',
  summary: "Flink's class path wins over the job's jar for every class.",
  why: "It is often set to get past one `ClassCastException`. From then on, the job runs with Flink's and Hadoop's version of each library that they share.",
  example: {
    construct: 'FlinkYarn',
    bad: { config: { [order]: 'parent-first' } },
    good: { config: { [parentFirstPatterns]: 'org.apache.kafka.' } },
  },

  *check(plan) {
    const key = findKeySetForOption(plan, order);
    if (!key || plan.config[key]?.toLowerCase() !== 'parent-first') return;
    yield {
      severity: 'info',
      key,
      message:
        "classes load parent-first, so a library in Flink's lib/ or in Hadoop replaces the version that the job bundles",
      help: `if one library was the reason, name its package in ${settingName(plan, parentFirstPatterns)}, and remove ${settingName(plan, key)}`,
      fix: { [key]: null },
    };
  },
};
