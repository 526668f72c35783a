import type { Rule } from '../common/rule';

export const unsupportedFeature: Rule = {
  id: 'unsupported-feature',
  summary: 'A prop asks for something that this Flink version or this target lacks.',
  why: 'Flink would fail, or ignore it. The finding names the first version with the feature, or what to use instead.',
  example: {
    construct: 'FlinkYarn',
    flinkVersion: '2.3',
    bad: { mode: 'per-job', job: { jar: '/opt/jobs/billing.jar' } },
    good: { mode: 'application', job: { jar: '/opt/jobs/billing.jar' } },
  },

  check: ({ unsupported }) => unsupported.map((problem) => ({ severity: 'error', ...problem })),
};
