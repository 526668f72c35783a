import { ROLE_NAMES } from '../../flink/memory-keys';
import type { Port } from '../../model/deployment';
import { findOrigin, isFromProps, type Plan } from '../../model/plan';
import { formatPort, isReporterOrJmxServerPort, withDistinctPortNames } from '../../model/ports';
import { sharesHosts } from '../../model/target';
import type { Rule } from '../common/rule';
import { settingName } from '../common/setting-names';

export const portCollision: Rule = {
  id: 'port-collision',
  summary: 'Two things listen on the same port.',
  why: "The second fails to bind. On YARN and on the host's network, both roles can land on one machine.",
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { 'blob.server.port': 8081 } },
    good: { config: { 'blob.server.port': 6124 } },
  },

  *check(plan) {
    const ports = withDistinctPortNames(plan.ports).filter(
      ({ role }) => plan[role] !== undefined || plan.target === undefined,
    );
    const reportedPairs = new Set<string>();
    for (const [index, port] of ports.entries()) {
      const earlier = ports.slice(0, index).find((each) => doPortsCollide(plan, each, port));
      if (!earlier) continue;
      // The finding goes to the port that the user is more likely to have chosen.
      const blamesEarlier = isPortSetInConfigProp(plan, earlier) && findOrigin(plan, port.key)?.kind !== 'prop';
      const blamed = blamesEarlier ? earlier : port;
      const other = blamesEarlier ? port : earlier;
      if (reportedPairs.has(`${blamed.key} ${other.key}`)) continue;
      reportedPairs.add(`${blamed.key} ${other.key}`);
      yield {
        severity: isFromProps(plan) || isCollisionCertainInFiles(blamed, other) ? 'error' : 'warning',
        key: blamed.key,
        message: `${describePort(blamed)} collides with ${describePort(other)}`,
        help: `give ${settingName(plan, blamed.key)} another port`,
      };
    }
  },
};

function doPortsCollide(plan: Plan, a: Port, b: Port): boolean {
  const canShareHost = a.role === b.role || sharesHosts(plan);
  return canShareHost && a.key !== b.key && a.first <= b.last && b.first <= a.last;
}

function isPortSetInConfigProp(plan: Plan, { key }: Port): boolean {
  return findOrigin(plan, key)?.kind === 'config';
}

/**
 * Whether two overlapping ports in existing files are certain to collide. Both must belong to one role, and be either
 * single ports or reporter ports. Otherwise a range may still have a free port, or the roles may land on different
 * hosts.
 */
function isCollisionCertainInFiles(a: Port, b: Port): boolean {
  const areSinglePorts = a.first === a.last && b.first === b.last;
  return a.role === b.role && (areSinglePorts || (isReporterOrJmxServerPort(a) && isReporterOrJmxServerPort(b)));
}

function describePort(port: Port): string {
  return `the ${ROLE_NAMES[port.role]}'s ${port.name} port ${formatPort(port)}`;
}
