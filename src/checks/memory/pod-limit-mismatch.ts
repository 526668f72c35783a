import { ROLE_NAMES, ROLES } from '../../flink/memory-keys';
import { formatSize, GIB, humanSize, MIB } from '../../flink/units';
import { isMap } from '../../plan/kubernetes/merge';
import { mainContainerOf, quantity, type Pod } from '../../plan/kubernetes/pod';
import { parseQuantity } from '../../plan/kubernetes/quantity';
import { LEAST_HEAP, processKey, tryChanges, usableHeap, type Process } from '../../sizing/memory/repair';
import { Misfit } from '../../sizing/memory/parts';
import type { Changes } from '../../flink/configuration';
import type { Rule } from '../rule';
import { instruction } from '../wording';
import { processOf } from './process-of';

const PROP = 'resources.limits.memory';
/** Some room above the process is a common cushion for native memory. */
const [FAR_FACTOR, FAR_BYTES] = [1.5, GIB];

const withLimit = (memory: string): object => ({
  taskManager: {
    memory: '4g',
    pod: {
      template: {
        spec: {
          containers: [{ name: 'flink-main-container', resources: { requests: { memory }, limits: { memory } } }],
        },
      },
    },
  },
});

export const podLimitMismatch: Rule = {
  id: 'pod-limit-mismatch',
  summary: "A container's memory limit is below Flink's process size, or far above it.",
  why: 'Flink sizes the JVM from its own setting, whatever the limit is. Below it, the kernel kills the process as it fills; far above it, memory is paid for and never used.',
  example: { construct: 'FlinkStandalone', bad: withLimit('2Gi'), good: withLimit('4Gi') },
  restsOn: 'memory',

  *check(plan) {
    // In the other forms Flink sets the limit itself.
    if (plan.target !== 'standalone') return;
    for (const role of ROLES) {
      const { memory, container } = plan[role];
      const text = limitOf(plan.kubernetes?.pods[role]);
      const limit = parseQuantity(text);
      if (!memory.ok || !limit || memory.jvmArgs.length === 0) continue;
      const isBelow = limit < memory.totalProcess;
      if (!isBelow && (limit <= container * FAR_FACTOR || limit - container <= FAR_BYTES)) continue;

      const key = processKey({ version: plan.version, role });
      const fix =
        memory.model === 'process'
          ? ifUsable(processOf(plan, role), { [key]: formatSize(Math.floor(limit / MIB) * MIB) })
          : undefined;
      const cushion =
        memory.model === 'process' ? memory.pools.jvmOverhead + memory.pools.jvmMetaspace : memory.totalProcess / 4;
      const unit = /\dm$/.test(text)
        ? '; to Kubernetes, m is thousandths'
        : isBelow && /\d[MG]$/.test(text)
          ? '; to Kubernetes, M and G are decimal'
          : '';
      const stock = plan.reading && plan.origins[key]?.kind === 'default' ? ", the image's default" : '';
      yield {
        // Short of no more than the JVM's own share, it may run for a long time.
        severity: limit < memory.totalProcess - cushion ? 'error' : 'warning',
        prop: plan.reading ? PROP : `${role}.pod.template`,
        message:
          `the ${ROLE_NAMES[role]}'s container is limited to ${text} (${humanSize(Math.round(limit))}), but its process is ${humanSize(memory.totalProcess)}${stock}, ` +
          `so ${isBelow ? 'it is killed as its memory fills' : `${humanSize(limit - container)} are never used`}${unit}`,
        help: `set ${PROP} to ${quantity(container)}${fix ? `, or ${instruction(plan, fix)}` : ''}`,
        fix,
      };
    }
  },
};

function limitOf(pod: Pod = {}): string {
  const resources = mainContainerOf(pod)?.resources;
  const limit = isMap(resources) && isMap(resources.limits) ? resources.limits.memory : undefined;
  return typeof limit === 'string' || typeof limit === 'number' ? String(limit) : '';
}

function ifUsable(process: Process, changes: Changes): Changes | undefined {
  const split = tryChanges(process, changes);
  return split instanceof Misfit || usableHeap(split) < LEAST_HEAP ? undefined : changes;
}
