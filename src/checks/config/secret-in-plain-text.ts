import { isSecretKey } from '../../flink/open-keys';
import type { Rule } from '../rule';
import { isConstruct, writtenKeys } from '../wording';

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
      if (!isConstruct(plan))
        yield {
          severity: 'warning',
          key,
          message,
          help: 'add it when Flink starts, from a Secret or a variable, and rotate it',
        };
      else {
        const source = plan.target === 'yarn' ? "{ env: 'NAME' }" : "{ secret: 'name', key: 'key' }";
        yield { severity: 'error', key, message, help: `move it to secretConfig: { '${key}': ${source} }` };
      }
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
