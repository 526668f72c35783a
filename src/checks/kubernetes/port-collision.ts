import { ROLE_NAMES } from '../../flink/memory-keys';
import type { Plan, Port } from '../../plan/plan';
import { formatPort } from '../../plan/ports';
import type { Rule } from '../common/rule';
import { settingName } from '../common/wording';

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
    const reported = new Set<string>();
    for (const [index, port] of plan.ports.entries()) {
      const other = plan.ports.slice(0, index).find((each) => collide(plan, each, port));
      const [ours, theirs] =
        other && plan.origins[port.key]?.kind !== 'prop' && plan.origins[other.key]?.kind === 'config'
          ? [other, port]
          : [port, other];
      if (!theirs || reported.has(`${ours.key} ${theirs.key}`)) continue;
      reported.add(`${ours.key} ${theirs.key}`);
      yield {
        severity: 'error',
        key: ours.key,
        message: `${describe(ours)} collides with ${describe(theirs)}`,
        help: `give ${settingName(plan, ours.key)} another port`,
      };
    }
  },
};

function collide({ target, kubernetes }: Plan, a: Port, b: Port): boolean {
  const shareHost = a.role === b.role || target === 'yarn' || kubernetes?.hostNetwork === true;
  return shareHost && a.key !== b.key && a.first <= b.last && b.first <= a.last;
}

function describe(port: Port): string {
  return `the ${ROLE_NAMES[port.role]}'s ${port.name} port ${formatPort(port)}`;
}
