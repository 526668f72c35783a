import { MemoryKey, ROLE_NAMES } from '../../flink/memory-keys';
import { formatSizeForMessage, MIB } from '../../flink/units';
import { listRoles } from '../../model/size-deployment';
import { addChangesNeededToStart, describeMemoryChanges, toFlinkProcess } from '../common/memory-fixes';
import type { Rule } from '../common/rule';
import { listMemoryKeysWithoutUnit } from './size-without-unit';

/**
 * A metaspace below this size is reported. It was the default in Flink 1.10.0, and was raised to 256 MiB because jobs
 * ran out of metaspace.
 */
const MIN_METASPACE = 96 * MIB;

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
    for (const { role, memory } of listRoles(plan)) {
      if (!memory.ok || memory.model !== 'process' || memory.pools.jvmMetaspace >= MIN_METASPACE) continue;
      if (listMemoryKeysWithoutUnit(plan, role).length > 0) continue;
      const key = MemoryKey[role].jvmMetaspace;
      const fix = addChangesNeededToStart(toFlinkProcess(plan, role), { [key]: '256m' });
      const message = `the ${ROLE_NAMES[role]} has ${formatSizeForMessage(memory.pools.jvmMetaspace)} of metaspace for all classes of Flink and your jobs`;
      yield { severity: 'warning', key, message, help: describeMemoryChanges(plan, role, fix), fix };
    }
  },
};
