import { KUBERNETES_HA_FACTORY } from '../../flink/keys';
import { holdsSecret } from '../../flink/secrets';
import { suggestSpelling } from '../../flink/suggest';
import { formatDuration, formatSize, parseDuration, parseLooseSize } from '../../flink/units';
import { checkValue, findOptionDefinition } from '../../flink/value-rules';
import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';
import { quoteValue, settingName, writtenKeys } from '../common/wording';

export const invalidValue: Rule = {
  id: 'invalid-value',
  summary: 'A value has the wrong type or unit.',
  why: "Flink fails when it reads the option. Its sizes are whole numbers in its own units: `1.5g` and Kubernetes' `2Gi` do not parse.",
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { 'taskmanager.memory.process.size': '2Gi' } },
    good: { config: { 'taskmanager.memory.process.size': '2g' } },
  },

  *check(plan) {
    for (const key of writtenKeys(plan)) {
      const value = plan.config[key] ?? '';
      const expected = checkValue(plan.version, key, value);
      if (!expected) continue;
      const meant = (holdsSecret(key, value) ? [] : candidates(plan, key, value, expected)).find(
        (text) => text !== undefined && !checkValue(plan.version, key, text),
      );
      yield {
        severity: 'error',
        key,
        message: `${key} is ${quoteValue(key, value)}, but Flink ${plan.version.release} expects ${expected}`,
        help: meant
          ? `set ${settingName(plan, key)} to ${meant}`
          : `correct ${settingName(plan, key)}, or remove it for the default`,
        fix: { [key]: meant ?? null },
      };
    }
  },
};

/** What the user may have meant. */
function candidates({ version }: Plan, key: string, value: string, expected: string): (string | undefined)[] {
  const bare = value.replace(/^(["'])(.*)\1$/, '$2').trim();
  const bytes = parseLooseSize(bare);
  const millis = parseDuration(bare);
  switch (findOptionDefinition(version, key)?.type) {
    case 'memory':
      return [bare, bytes === undefined ? undefined : formatSize(bytes)];
    case 'duration':
      return [bare, millis === undefined ? undefined : formatDuration(millis)];
    case 'boolean':
      return [bare.replace(/^(yes|on|1)$/i, 'true').replace(/^(no|off|0)$/i, 'false')];
    case 'float':
      return [bare, /^\d+ ?%$/.test(bare) ? String(parseInt(bare, 10) / 100) : bare.replace(/^0,/, '0.')];
    case 'long':
    case 'integer':
      // Timeouts were plain milliseconds before they took a unit.
      return [bare, /timeout|interval|backoff/.test(key) && millis !== undefined ? String(millis) : undefined];
    default:
      if (bare === 'kubernetes') return [bare, KUBERNETES_HA_FACTORY];
      // Both old backends kept their state on the heap.
      if (/^(filesystem|jobmanager)$/i.test(bare)) return [bare, 'hashmap'];
      return [bare, suggestSpelling(bare, expected.replace('one of ', '').split(', '))];
  }
}
