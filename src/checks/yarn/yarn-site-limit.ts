import { getInteger, isSet } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { humanSize } from '../../flink/units';
import type { Rule } from '../common/rule';

export const yarnSiteLimit: Rule = {
  id: 'yarn-site-limit',
  summary: 'A TaskManager is larger than a node, or there are more attempts than YARN allows.',
  why: 'Flink refuses to submit a container that no node can hold; nodes may differ, so this is a warning. YARN lowers the attempts without a word.',
  example: {
    construct: 'FlinkYarn',
    bad: { cluster: { node: { vcores: 4 } }, taskManager: { memory: '8g', slots: 8 } },
    good: { cluster: { node: { vcores: 4 } }, taskManager: { memory: '4g', slots: 4 } },
  },

  *check(plan) {
    const {
      nodeMemory = Infinity,
      nodeVcores = Infinity,
      maximum = Infinity,
      maximumVcores = Infinity,
      maximumAttempts = Infinity,
    } = plan.yarn?.limits ?? {};
    const { container, cpu } = plan.taskManager;
    // Above a container's maximum, that is the finding.
    if (container > nodeMemory && container <= maximum) {
      const message = `a TaskManager takes ${humanSize(container)}, but a node has ${humanSize(nodeMemory)}`;
      yield {
        severity: 'warning',
        prop: 'taskManager.memory',
        message,
        help: 'use smaller TaskManagers, unless other nodes are larger',
      };
    }
    if (cpu > nodeVcores && cpu <= maximumVcores) {
      const help = `set taskManager.cpu to ${nodeVcores}, unless other nodes are larger`;
      yield {
        severity: 'warning',
        prop: 'taskManager.slots',
        message: `a TaskManager takes ${cpu} vcores, but a node has ${nodeVcores}`,
        help,
      };
    }
    const key = Key.yarn.attempts;
    if (isSet(plan, key) && getInteger(plan, key) > maximumAttempts) {
      const message = `YARN makes at most ${maximumAttempts} attempts, not ${getInteger(plan, key)}`;
      yield {
        severity: 'warning',
        key,
        message,
        help: 'lower them, or raise yarn.resourcemanager.am.max-attempts',
        fix: { [key]: String(maximumAttempts) },
      };
    }
  },
};
