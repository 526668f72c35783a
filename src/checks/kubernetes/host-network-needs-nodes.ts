import type { Rule } from '../common/rule';

export const hostNetworkNeedsNodes: Rule = {
  id: 'host-network-needs-nodes',
  summary: "On the host's network, each standalone pod of a role needs a node of its own.",
  why: 'Their ports are declared, so the scheduler keeps them from colliding. A pod that finds no free node stays pending.',
  example: {
    construct: 'FlinkStandalone',
    bad: { hostNetwork: true, taskManager: { replicas: 8 } },
    good: { hostNetwork: true, taskManager: { replicas: 1, slots: 8, memory: '16g' } },
  },

  *check({ target, jobManager, taskManager }) {
    const nodes = Math.max(jobManager?.replicas ?? 0, taskManager?.replicas ?? 0);
    if (target?.kind !== 'standalone' || !target.hostNetwork || nodes < 2) return;
    yield {
      severity: 'info',
      prop: 'hostNetwork',
      message: `the pods hold fixed ports on their nodes, so this cluster needs ${nodes} nodes that no other cluster with these ports uses`,
      help: 'to share nodes between clusters, give each its own ports in config',
    };
  },
};
