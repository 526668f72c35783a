import { getString } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { findVolumeAt } from '../../model/pod/pod';
import { findKubernetesTarget } from '../../model/target';
import type { Rule } from '../common/rule';

export const dumpsAreLost: Rule = {
  id: 'dumps-are-lost',
  summary: 'A heap dump would not outlive the TaskManager that wrote it.',
  why: 'In native mode Flink deletes a pod whose process has ended, and its empty folders with it. Without any volume the dump cannot be written.',
  example: {
    construct: 'FlinkNative',
    bad: { diagnostics: { heapDump: true } },
    good: {
      diagnostics: { heapDump: true, directory: '/dumps' },
      pod: { volumes: [{ name: 'dumps', mountPath: '/dumps', persistentVolumeClaim: { claimName: 'dumps' } }] },
    },
  },

  *check(plan) {
    const pod = findKubernetesTarget(plan)?.pods.taskManager;
    const [, path] = /-XX:HeapDumpPath=(\S+)/.exec(getString(plan, Key.jvmOptions.taskManager) ?? '') ?? [];
    if (!pod || !path) return;
    const volume = findVolumeAt(pod, path);
    if (volume && !(plan.containerized && ('emptyDir' in volume || 'ephemeral' in volume))) return;
    yield {
      severity: 'warning',
      prop: 'diagnostics.directory',
      message: volume
        ? `heap dumps go to ${path}, which Flink deletes with the pod`
        : `heap dumps go to ${path}, which is on no volume`,
      help: 'mount a volume claim, and send the dumps there',
    };
  },
};
