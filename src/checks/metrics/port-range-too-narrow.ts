import { isReporterPort } from '../../plan/metrics/ports';
import type { Plan } from '../../plan/plan';
import { formatPort } from '../../plan/ports';
import type { Rule } from '../common/rule';
import { pluralize, settingName } from '../common/wording';

/** Nothing says that a node holds more than this, however many containers the deployment has. */
const MOST_ASSUMED = 26;

export const portRangeTooNarrow: Rule = {
  id: 'port-range-too-narrow',
  summary: 'A reporter has fewer ports than there can be Flink processes on one node.',
  why: "On YARN and on the host's network each process takes the first free port of the range. One that finds none logs an error, and runs on without metrics.",
  example: {
    construct: 'FlinkYarn',
    bad: { metrics: { reporters: [{ type: 'jmx', port: '9020-9023' }], processesPerNode: 12 } },
    good: { metrics: { reporters: [{ type: 'jmx', port: '9020-9045' }], processesPerNode: 12 } },
  },

  *check(plan) {
    if (plan.target !== 'yarn' && !plan.kubernetes?.hostNetwork) return;
    const stated = plan.metrics?.processesPerNode;
    const needed = stated ?? ownProcesses(plan);
    const ports = plan.ports.filter((port) => port.role === 'taskManager' && isReporterPort(port));
    for (const [key, port] of new Map(ports.map((each) => [each.key, each]))) {
      const ranges = ports.filter((each) => each.key === key);
      const width = ranges.reduce((sum, { first, last }) => sum + Math.max(0, last - first + 1), 0);
      if (width >= needed) continue;
      // One port is declared in the pod, where it becomes a host port.
      const keepsApart = plan.kubernetes !== undefined && width === 1;
      const range = `${port.first}-${port.first + needed - 1}`;
      yield {
        severity: stated === undefined || keepsApart ? 'warning' : 'error',
        key,
        message:
          `the ${port.name} reporter has ${pluralize(width, 'port')} (${ranges.map(formatPort).join(',')}), but a node can hold ${needed} Flink processes; ` +
          (keepsApart ? 'so each pod will need a node of its own' : 'those that find no free port report nothing'),
        help: `set ${settingName(plan, key)} to a range such as ${range}`,
        fix: { [key]: range },
      };
    }
  },
};

function ownProcesses({ target, jobManager, taskManager }: Plan): number {
  // Standalone pods declare Flink's own ports, so a node holds one of each role.
  return target === 'standalone' ? 2 : Math.min(jobManager.replicas + taskManager.replicas, MOST_ASSUMED);
}
