import { isSecretKey } from '../../flink/dynamic-keys';
import type { Rule } from '../common/rule';
import { isFromProps, settingName, writtenKeys } from '../common/wording';

/** A system property that is named like a secret, or a URI with a password. */
const EMBEDDED_SECRET = /-D[\w.-]{0,200}(password|secret|secret[.-]?key)=\S|:\/\/[^\s/:@]*:[^\s/]+@/i;
const HELP_IN_FILES = 'add it when Flink starts, from a Secret or a variable, and rotate it';

export const secretInPlainText: Rule = {
  id: 'secret-in-plain-text',
  summary: 'A password or key is written into the configuration.',
  why: 'It would be committed, and stored in a ConfigMap that many can read. No finding shows the value.',
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { 's3.secret-key': 'not-a-real-key' } },
    good: { secretConfig: { 's3.secret-key': { secret: 's3', key: 'secret-key' } } },
  },

  *check(plan) {
    const isPlain = (key: string, value: unknown): boolean =>
      isSecretKey(key) && typeof value === 'string' && !/^(true|false|)$/.test(value);
    for (const key of writtenKeys(plan).filter((name) => isPlain(name, plan.config[name]))) {
      const message = `${key} holds a secret in plain text`;
      if (!isFromProps(plan)) yield { severity: 'warning', key, message, help: HELP_IN_FILES };
      else {
        const source = plan.target === 'yarn' ? "{ env: 'NAME' }" : "{ secret: 'name', key: 'key' }";
        yield { severity: 'error', key, message, help: `move it to secretConfig: { '${key}': ${source} }` };
      }
    }
    for (const key of isFromProps(plan) ? Object.keys(plan.config) : writtenKeys(plan)) {
      if (isSecretKey(key) || !EMBEDDED_SECRET.test(plan.config[key] ?? '')) continue;
      const message = `${key} has a password in plain text within its value`;
      const help = `take it out of ${settingName(plan, key)}; the whole value can come from secretConfig: { '${key}': ... }`;
      yield isFromProps(plan)
        ? { severity: 'error', key, message, help }
        : { severity: 'warning', key, message, help: HELP_IN_FILES };
    }
    for (const name of plan.plainVariables.filter((each) => isSecretKey(each))) {
      const help =
        plan.target === 'yarn'
          ? `move it to secretConfig: { 'containerized.taskmanager.env.${name}': { env: '${name}' } }`
          : "give { secret: 'name', key: 'key' }";
      yield {
        severity: 'error',
        prop: `env.${name}`,
        message: `the variable ${name} holds a secret in plain text`,
        help,
      };
    }
  },
};
