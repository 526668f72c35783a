import { ROLES } from '../../flink/memory-keys';
import { usesStartScripts } from '../../model/target';
import type { SynthRule } from '../common/rule';

export const jvmOptionHasSpace: SynthRule = {
  id: 'jvm-option-has-space',
  formerId: 'unsupported-feature',
  summary: 'An item of `jvmOptions` contains a space, on a target whose start scripts cannot pass one.',
  why: 'The scripts split the option in two, and the JVM takes the second half for its main class.',
  onlyIn: {
    command: 'synth',
    because:
      'A conf file does not show where one option was meant to end. `jvm-options-break` reports quoted spaces there.',
  },
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { jvmOptions: ['-Dteam=stream ops'] } },
    good: { env: { TEAM: 'stream ops' } },
  },

  *check(plan) {
    if (!usesStartScripts(plan)) return;
    for (const role of ROLES) {
      if (!plan.provenance.props[role]?.jvmOptions?.some((option) => /\s/.test(option))) continue;
      yield {
        severity: 'error',
        prop: `${role}.jvmOptions`,
        message: "Flink's start scripts split a JVM option at its spaces",
        help: 'give one option an item; pass text with spaces through env',
      };
    }
  },
};
