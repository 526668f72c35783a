import { Key } from '../../flink/keys';
import type { Rule } from '../common/rule';
import { isFromProps, settingName } from '../common/wording';

export const loopbackInPod: Rule = {
  id: 'loopback-in-pod',
  summary: 'A standalone pod listens on, or looks for the JobManager at, `localhost`.',
  why: "The distribution's own conf file says so, for one machine. Pods then cannot reach each other, and their probes fail.",
  example: { construct: 'FlinkStandalone', bad: { config: { 'jobmanager.bind-host': 'localhost' } }, good: {} },

  *check(plan) {
    // In files, the pod's arguments or the image's entrypoint often replace these.
    if (plan.target !== 'standalone' || !isFromProps(plan)) return;
    for (const key of [Key.address.jobManager, ...Object.values(Key.bindHost)]) {
      if (!/^(localhost|127\.[\d.]+|::1)$/i.test(plan.config[key] ?? '')) continue;
      yield {
        severity: 'error',
        key,
        message: `with ${key} on the loopback address, the pods cannot reach each other`,
        help: `remove ${settingName(plan, key)}`,
        fix: { [key]: null },
      };
    }
  },
};
