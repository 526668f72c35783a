import { listKeyPrefixes } from '../../flink/dynamic-keys';
import { supports } from '../../flink/features';
import { findCurrentNameOfRenamedKey } from '../../flink/key-renames';
import { isOperatorKey } from '../../flink/operator';
import { findFilesProvenance } from '../../model/plan';
import { findOperatorTarget } from '../../model/target';
import { joinWords } from '../../text/words';
import { buildFixThatMovesKey } from '../common/move-key';
import type { Rule } from '../common/rule';
import { settingName } from '../common/setting-names';

export const keyHidesOthers: Rule = {
  id: 'key-hides-others',
  summary: 'One key is a dotted prefix of another, in a configuration that is rewritten as nested YAML.',
  why: "Flink's YARN and Kubernetes clients rewrite `config.yaml`. A key cannot be both a value and a parent there, so one of the two is lost.",
  evidence:
    'From the source code of Flink 1.20: `YamlParserUtils.convertAndDumpYamlFromFlatMap` fails on such a pair of keys, or overwrites one. In operator 1.15, `FlinkConfMountDecorator.validateConfigKeysForV2` refuses the pair.',
  example: {
    construct: 'FlinkNative',
    bad: { config: { 'state.backend': 'rocksdb', 'state.backend.rocksdb.thread.num': 4 } },
    good: { config: { 'state.backend.type': 'rocksdb', 'state.backend.rocksdb.thread.num': 4 } },
  },
  dependsOn: 'keyNames',

  *check(plan) {
    if (!plan.containerized || plan.dialect !== 'config.yaml' || !supports(plan.version, 'configYaml')) return;
    const hidden = new Map<string, string[]>();
    const isUnderOperator = findOperatorTarget(plan) !== undefined;
    // The operator takes its own keys out before it writes the file.
    for (const key of Object.keys(plan.config).filter((name) => !isUnderOperator || !isOperatorKey(name))) {
      for (const prefix of listKeyPrefixes(key).filter((name) => name in plan.config))
        hidden.set(prefix, [...(hidden.get(prefix) ?? []), key]);
    }
    // A script does not show the cluster's conf file, and the client rewrites no `flink-conf.yaml`.
    const { call, confFile } = findFilesProvenance(plan) ?? {};
    const mayBeOldDialect = call !== undefined && !confFile && supports(plan.version, 'flinkConfYaml');
    for (const [key, others] of hidden) {
      const name = findCurrentNameOfRenamedKey(plan.version, key);
      yield {
        severity: (name && !mayBeOldDialect) || isUnderOperator ? 'error' : 'warning',
        key,
        message: `${key} is also the parent of ${joinWords(others)}; ${isUnderOperator ? 'the operator refuses to write such a configuration' : 'when the client rewrites the configuration, one side can be lost'}`,
        help: name ? `write ${name} in place of ${key}` : `remove or rename ${settingName(plan, key)}`,
        fix: buildFixThatMovesKey(plan, key, name),
      };
    }
  },
};
