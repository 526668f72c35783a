import { ROLE_NAMES } from '../../flink/memory-keys';
import { formatSize } from '../../flink/units';
import { processSizeKey, DEFAULT_PROCESS_SIZE } from '../../sizing/memory/repair';
import type { Rule } from '../common/rule';
import { describeChanges, joinWords } from '../common/wording';

export const noMemorySize: Rule = {
  id: 'no-memory-size',
  summary: 'Nothing sizes a process.',
  why: "Flink has no default: the sizes come from its stock conf file, and are gone with it. It is an error only where the files show all of a process's settings.",
  example: {
    file: 'flink-conf.yaml',
    flinkVersion: '1.18',
    bad: 'jobmanager.memory.process.size: 1600m\n',
    good: 'jobmanager.memory.process.size: 1600m\ntaskmanager.memory.process.size: 1728m\n',
  },

  *check(plan) {
    const { roles = [], unseen, spec } = plan.reading ?? {};
    // A cluster's own conf file nearly always has them; the operator's defaults do not.
    if (unseen && unseen.adds !== 'sizes' && (!spec || spec.isFragment)) return;
    const unsized = roles.filter((role) => {
      const { memory } = plan[role];
      return !memory.ok && memory.keys.length === 0;
    });
    if (unsized.length === 0) return;

    const fix = Object.fromEntries(
      unsized.map((role) => [processSizeKey({ version: plan.version, role }), formatSize(DEFAULT_PROCESS_SIZE[role])]),
    );
    const outcome = spec ? 'the operator refuses it' : unsized.length > 1 ? 'neither starts' : 'it does not start';
    yield {
      severity: unseen ? 'warning' : 'error',
      prop: `spec.${unsized[0] ?? ''}`,
      message: `no memory size is set for the ${joinWords(unsized.map((role) => ROLE_NAMES[role]))}, so ${outcome}${unseen ? `; unless ${unseen.source} gives one` : ''}`,
      help: spec
        ? `set ${joinWords(unsized.map((role) => `spec.${role}.resource.memory`))}`
        : describeChanges(plan, fix),
      fix,
    };
  },
};
