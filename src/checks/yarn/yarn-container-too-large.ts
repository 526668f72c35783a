import { keyToReport } from '../../flink/configuration';
import { ROLE_NAMES, ROLES } from '../../flink/memory-keys';
import { formatSize, humanSize } from '../../flink/units';
import { processSizeKey, findNearestWorkingSettings } from '../../sizing/memory/repair';
import { describeMemoryChanges, flinkProcess } from '../common/memory-fixes';
import type { Rule } from '../common/rule';

export const yarnContainerTooLarge: Rule = {
  id: 'yarn-container-too-large',
  summary: "A process is larger than YARN's largest container.",
  why: 'The submit fails with "The cluster does not have the requested resources".',
  example: {
    construct: 'FlinkYarn',
    bad: { cluster: { maximumAllocation: '8g' }, taskManager: { memory: '16g', slots: 4 } },
    good: { cluster: { maximumAllocation: '8g' }, taskManager: { memory: '8g', slots: 2 } },
  },

  *check(plan) {
    const maximum = plan.yarn?.limits.maximum;
    for (const role of ROLES) {
      const request = plan.yarn?.requests[role] ?? 0;
      if (maximum === undefined || request <= maximum) continue;
      const key = keyToReport(plan, processSizeKey({ version: plan.version, role }));
      const shrunk = findNearestWorkingSettings(flinkProcess(plan, role), { [key]: formatSize(maximum) });
      const fix = shrunk[key] === formatSize(maximum) ? shrunk : undefined;
      yield {
        severity: 'error',
        key,
        message: `the ${ROLE_NAMES[role]} asks for ${humanSize(request)}, but YARN grants at most ${humanSize(maximum)} a container`,
        help: `${fix ? describeMemoryChanges(plan, role, fix) : `lower its pools to fit ${formatSize(maximum)}`}${role === 'taskManager' ? ', with fewer slots each' : ''}`,
        fix,
      };
    }
  },
};
