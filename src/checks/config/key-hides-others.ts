import { listKeyPrefixes } from '../../flink/dynamic-keys';
import { supports } from '../../flink/features';
import { findCurrentNameOfRenamedKey } from '../../flink/key-renames';
import { joinWords } from '../../text/words';
import { buildFixThatMovesKey } from '../common/move-key';
import type { Rule } from '../common/rule';
import { settingName } from '../common/setting-names';

export const keyHidesOthers: Rule = {
  id: 'key-hides-others',
  summary: 'One key is a dotted prefix of another, in a configuration that is rewritten as nested YAML.',
  why: "Flink's YARN and Kubernetes clients rewrite `config.yaml`. A key cannot be both a value and a parent there, so one of the two is lost.",
  example: {
    construct: 'FlinkNative',
    bad: { config: { 'state.backend': 'rocksdb', 'state.backend.rocksdb.thread.num': 4 } },
    good: { config: { 'state.backend.type': 'rocksdb', 'state.backend.rocksdb.thread.num': 4 } },
  },
  dependsOn: 'keyNames',

  *check(plan) {
    if (!plan.containerized || plan.dialect !== 'config.yaml' || !supports(plan.version, 'configYaml')) return;
    const hidden = new Map<string, string[]>();
    for (const key of Object.keys(plan.config)) {
      for (const prefix of listKeyPrefixes(key).filter((name) => name in plan.config))
        hidden.set(prefix, [...(hidden.get(prefix) ?? []), key]);
    }
    for (const [key, others] of hidden) {
      const name = findCurrentNameOfRenamedKey(plan.version, key);
      yield {
        severity: name ? 'error' : 'warning',
        key,
        message: `${key} is also the parent of ${joinWords(others)}; when the client rewrites the configuration, one side can be lost`,
        help: name ? `write ${name} in place of ${key}` : `remove or rename ${settingName(plan, key)}`,
        fix: buildFixThatMovesKey(plan, key, name),
      };
    }
  },
};
