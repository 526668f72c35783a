import { keyInUse } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { ROLE_NAMES, ROLES } from '../../flink/memory-keys';
import type { Rule } from '../common/rule';
import { settingName } from '../common/wording';

export const jvmOptionsOverrideMemory: Rule = {
  id: 'jvm-options-override-memory',
  summary: 'A JVM option sets a limit that Flink works out itself.',
  why: "It comes later on the command line and wins, so the JVM no longer fits Flink's pools or the container.",
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { jvmOptions: ['-Xmx8g'] } },
    good: { taskManager: { memory: { taskHeap: '8g' } } },
  },

  *check(plan) {
    const reported = new Set<string>();
    for (const role of ROLES) {
      const { memory } = plan[role];
      for (const key of [Key.jvmOptions.all, Key.jvmOptions[role]].flatMap((option) => keyInUse(plan, option) ?? [])) {
        const options = [...(plan.config[key] ?? '').matchAll(/(-Xm[sx]|-XX:Max(?:DirectMemory|Metaspace)Size=)\w+/g)];
        const flinks = (prefix = ''): string | undefined =>
          memory.ok ? memory.jvmArgs.find((flag) => flag.startsWith(prefix)) : undefined;
        const [option, prefix] = options.find(([, each]) => flinks(each)) ?? [];
        if (!option || reported.has(key)) continue;
        reported.add(key);
        const help = `remove it from ${settingName(plan, key)}, and size the pools instead`;
        yield {
          severity: 'warning',
          key,
          message: `${option} replaces the ${ROLE_NAMES[role]}'s ${flinks(prefix) ?? ''}`,
          help,
        };
      }
    }
  },
};
