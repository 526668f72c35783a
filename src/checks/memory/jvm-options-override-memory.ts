import { findKeySetForOption } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { ROLE_NAMES } from '../../flink/memory-keys';
import { listRoles } from '../../model/size-deployment';
import type { Rule } from '../common/rule';
import { settingName } from '../common/setting-names';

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
    // The options for all processes apply to both roles, and are reported only once.
    const reportedKeys = new Set<string>();
    for (const { role, memory } of listRoles(plan)) {
      if (!memory.ok) continue;
      const keys = [Key.jvmOptions.all, Key.jvmOptions[role]].flatMap(
        (option) => findKeySetForOption(plan, option) ?? [],
      );
      for (const key of keys) {
        const override = findOverridingJvmOption(plan.config[key] ?? '', memory.jvmArgs);
        if (!override || reportedKeys.has(key)) continue;
        reportedKeys.add(key);
        yield {
          severity: 'warning',
          key,
          message: `${override.userOption} replaces the ${ROLE_NAMES[role]}'s ${override.flinkOption}`,
          help: `remove it from ${settingName(plan, key)}, and size the pools instead`,
        };
      }
    }
  },
};

/**
 * Finds the first of the user's JVM options that sets a memory limit which Flink also sets. Returns that option
 * together with Flink's own.
 */
function findOverridingJvmOption(
  userOptions: string,
  flinkOptions: readonly string[],
): { userOption: string; flinkOption: string } | undefined {
  for (const [userOption, prefix = ''] of userOptions.matchAll(
    /(-Xm[sx]|-XX:Max(?:DirectMemory|Metaspace)Size=)\w+/g,
  )) {
    const flinkOption = flinkOptions.find((option) => option.startsWith(prefix));
    if (flinkOption) return { userOption, flinkOption };
  }
  return undefined;
}
