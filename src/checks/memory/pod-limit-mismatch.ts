import { ROLE_NAMES, ROLES } from '../../flink/memory-keys';
import { formatSize, GIB, humanSize, MIB } from '../../flink/units';
import { isPlainObject } from '../../plan/kubernetes/merge';
import { findMainContainer, formatQuantity, type Pod } from '../../plan/kubernetes/pod';
import { parseQuantity } from '../../plan/kubernetes/quantity';
import { MIN_HEAP, processSizeKey, splitAfterChanges, usableHeap, type FlinkProcess } from '../../sizing/memory/repair';
import { MemorySplitError } from '../../sizing/memory/parts';
import type { ConfigChanges } from '../../flink/configuration';
import type { Rule } from '../common/rule';
import { describeChanges } from '../common/wording';
import { flinkProcess } from '../common/memory-fixes';

const PROP = 'resources.limits.memory';
/** Some room above the process is a common cushion for native memory. */
const FAR_FACTOR = 1.5;
const FAR_BYTES = GIB;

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
  dependsOn: 'memory',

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

      const key = processSizeKey({ version: plan.version, role });
      const fix =
        memory.model === 'process'
          ? ifUsable(flinkProcess(plan, role), { [key]: formatSize(Math.floor(limit / MIB) * MIB) })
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
        help: `set ${PROP} to ${formatQuantity(container)}${fix ? `, or ${describeChanges(plan, fix)}` : ''}`,
        fix,
      };
    }
  },
};

function limitOf(pod: Pod = {}): string {
  const resources = findMainContainer(pod)?.resources;
  const limit = isPlainObject(resources) && isPlainObject(resources.limits) ? resources.limits.memory : undefined;
  return typeof limit === 'string' || typeof limit === 'number' ? String(limit) : '';
}

function ifUsable(process: FlinkProcess, changes: ConfigChanges): ConfigChanges | undefined {
  const split = splitAfterChanges(process, changes);
  return split instanceof MemorySplitError || usableHeap(split) < MIN_HEAP ? undefined : changes;
}
