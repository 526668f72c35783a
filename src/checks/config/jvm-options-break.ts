import { keyInUse } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import type { Rule } from '../common/rule';
import { settingName, writtenKeys } from '../common/wording';

const keys = Key.jvmOptions;

export const jvmOptionsBreak: Rule = {
  id: 'jvm-options-break',
  summary: 'JVM options are quoted in a way that does not survive the shell.',
  why: 'The start scripts split the options at every space, and YARN pastes them into a double-quoted command. The JVM then takes the second half for its main class.',
  example: {
    construct: 'FlinkYarn',
    bad: { config: { 'env.java.opts.taskmanager': '-Dteam="stream ops"' } },
    good: { taskManager: { jvmOptions: ['-Dteam=stream ops'] } },
  },

  *check(plan) {
    for (const option of [keys.all, keys.jobManager, keys.taskManager]) {
      const key = keyInUse(plan, option);
      if (!key || !writtenKeys(plan).includes(key)) continue;
      // Quotes around the whole value are taken off by Flink.
      const text = plan.config[key] ?? '';
      const value = text.endsWith('"') ? text.replace(/(^| )"(-.*)"$/s, '$1$2') : text;
      const onYarn = plan.target === 'yarn' && option !== keys.all;
      const splitsInScripts = option === keys.all || (plan.target !== undefined && plan.target !== 'yarn');
      const spaced = [...value.matchAll(/(\\?)(["'])(.*?)\2/g)].filter(([, , , text = '']) => /\s(?!-)/.test(text));
      if (!spaced.some(([, escape, quote]) => splitsInScripts || (onYarn && quote === '"' && !escape))) continue;
      yield {
        severity: 'error',
        key,
        message: `${key} has a quoted space, at which the command that starts Java falls apart`,
        help: onYarn
          ? `use single quotes in ${settingName(plan, key)}`
          : 'remove the space; on YARN, the options of one role may hold it in single quotes',
      };
    }
  },
};
