import { getBoolean, keyInUse, getString } from '../../flink/configuration';
import { CONTAINER_ENV_PREFIX, Key } from '../../flink/keys';
import { usesRocksDb } from '../../plan/concerns/state';
import type { Plan } from '../../plan/plan';
import { computeRocksDbBudget } from '../../plan/rocksdb-budget';
import type { Rule } from '../common/rule';
import { isFromProps, settingName, writtenKeys } from '../common/wording';

export const settingHasNoEffect: Rule = {
  id: 'setting-has-no-effect',
  summary: 'A setting is valid, but does nothing beside the others or on this target.',
  why: 'Whoever wrote it believes that it holds.',
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { 'containerized.taskmanager.env.TZ': 'UTC' } },
    good: { env: { TZ: 'UTC' } },
  },

  *check(plan) {
    for (const [key, reason] of idleKeys(plan)) {
      if (key)
        yield {
          severity: 'warning',
          key,
          message: `${key} does nothing: ${reason}`,
          help: `remove ${settingName(plan, key)}`,
          fix: { [key]: null },
        };
    }
  },
};

function* idleKeys(plan: Plan): Iterable<[key: string | undefined, reason: string]> {
  if (computeRocksDbBudget(plan)?.memory.shared)
    yield [keyInUse(plan, Key.rocksDb.blockCacheSize), "RocksDB's shared budget brings its own cache"];
  if (
    getString(plan, Key.checkpoints.mode)?.toUpperCase() === 'AT_LEAST_ONCE' &&
    getBoolean(plan, Key.checkpoints.unaligned)
  ) {
    yield [keyInUse(plan, Key.checkpoints.unaligned), 'only exactly-once checkpoints can be unaligned'];
  }
  // A conf file may serve several targets, and jobs that choose their own backend.
  if (!isFromProps(plan)) return;
  const fromProp = (key: string): boolean => settingName(plan, key).startsWith('state.rocksdb.');
  if (!usesRocksDb(plan)) yield [Object.keys(plan.config).find(fromProp), 'the state backend is not RocksDB'];
  if (plan.target !== 'standalone') return;
  for (const key of writtenKeys(plan)) {
    if (Object.values(CONTAINER_ENV_PREFIX).some((prefix) => key.startsWith(prefix)))
      yield [key, 'standalone, Flink starts no containers; use env'];
    else if (/^kubernetes\.(jobmanager|taskmanager|container|pod-template-file|rest-service)\b/.test(key))
      yield [key, 'standalone, Flink makes no pods; use the props'];
  }
}
