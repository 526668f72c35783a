import { MemoryKey, ROLE_NAMES, ROLES } from '../../flink/memory-keys';
import { humanSize, MIB } from '../../flink/units';
import type { Rule } from '../common/rule';
import { withChangesToFit, describeMemoryChanges, flinkProcess } from '../common/memory-fixes';
import { sizesWithoutUnit } from './size-without-unit';

/** Flink 1.10.0's default, which was raised to 256 MiB because jobs ran out of it. */
const LEAST_METASPACE = 96 * MIB;

export const metaspaceTooSmall: Rule = {
  id: 'metaspace-too-small',
  summary: 'JVM metaspace is below 96 MiB.',
  why: "Flink's own classes take most of that, and each job, and each restart of one, loads more.",
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { memory: { jvmMetaspace: '48m' } } },
    good: { taskManager: { memory: { jvmMetaspace: '256m' } } },
  },

  *check(plan) {
    for (const role of ROLES) {
      const { memory } = plan[role];
      if (!memory.ok || memory.model !== 'process' || memory.pools.jvmMetaspace >= LEAST_METASPACE) continue;
      if (sizesWithoutUnit(plan, role).length > 0) continue;
      const key = MemoryKey[role].jvmMetaspace;
      const fix = withChangesToFit(flinkProcess(plan, role), { [key]: '256m' });
      const message = `the ${ROLE_NAMES[role]} has ${humanSize(memory.pools.jvmMetaspace)} of metaspace for all classes of Flink and your jobs`;
      yield { severity: 'warning', key, message, help: describeMemoryChanges(plan, role, fix), fix };
    }
  },
};
