import { getMillis, ifReadable, getInteger, isSet, keyInUse, getNumber, getString } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { formatDuration } from '../../flink/units';
import { usesRocksDb } from '../../plan/concerns/state';
import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';
import { joinWords, settingName } from '../common/wording';

/** Options that Flink holds against each other, and what is wrong with them, if anything. */
interface Relation {
  readonly keys: readonly string[];
  fault(plan: Plan): string | false;
}

const { restart, rocksDb, network } = Key;

const RELATIONS: readonly Relation[] = [
  {
    keys: [network.heartbeatTimeout, network.heartbeatInterval],
    fault(plan) {
      const timeout = getMillis(plan, network.heartbeatTimeout);
      const interval = getMillis(plan, network.heartbeatInterval);
      return (
        timeout < interval &&
        `the heartbeat timeout of ${formatDuration(timeout)} is shorter than its interval of ${formatDuration(interval)}`
      );
    },
  },
  {
    keys: [restart.initialBackoff, restart.maxBackoff],
    fault(plan) {
      const initial = getMillis(plan, restart.initialBackoff);
      const most = getMillis(plan, restart.maxBackoff);
      const isInUse = /^exponential/i.test(getString(plan, restart.type) ?? '');
      return (
        isInUse &&
        initial > most &&
        `the initial backoff of ${formatDuration(initial)} is above the maximum of ${formatDuration(most)}`
      );
    },
  },
  {
    keys: [rocksDb.writeBufferRatio, rocksDb.highPriorityRatio],
    fault(plan) {
      const writeBuffers = getNumber(plan, rocksDb.writeBufferRatio);
      const highPriority = getNumber(plan, rocksDb.highPriorityRatio);
      const share = (2 * writeBuffers) / (3 - writeBuffers) + highPriority;
      return (
        usesRocksDb(plan) &&
        share >= 1 &&
        `write buffers and high-priority blocks would take ${Math.round(share * 100)}% of RocksDB's cache`
      );
    },
  },
  {
    keys: [Key.maxParallelism],
    fault(plan) {
      const most = getInteger(plan, Key.maxParallelism);
      const parallelism = plan.job?.parallelism ?? 1;
      return (
        most > 0 &&
        parallelism > most &&
        `the parallelism of ${parallelism} is above the maximum parallelism of ${most}`
      );
    },
  },
  ...[Key.checkpoints.interval, Key.checkpoints.timeout].map((key) => ({
    keys: [key],
    fault(plan: Plan) {
      const millis = getMillis(plan, key);
      // An interval of 0 turns checkpoints off.
      return (
        millis < 10 &&
        (millis > 0 || key === Key.checkpoints.timeout) &&
        `${key} is ${formatDuration(millis)}, below Flink's least of 10 ms`
      );
    },
  })),
];

export const valuesContradict: Rule = {
  id: 'values-contradict',
  summary: 'Values that each parse are refused by Flink as they stand to each other.',
  why: 'The cluster or the job fails as it starts. Often one of the two is a default.',
  example: {
    construct: 'FlinkYarn',
    bad: { restartStrategy: { type: 'exponential-delay', initialBackoff: '2 min' } },
    good: { restartStrategy: { type: 'exponential-delay', initialBackoff: '2 min', maxBackoff: '10 min' } },
  },

  *check(plan) {
    for (const relation of RELATIONS) {
      const stated = relation.keys.find((key) => isSet(plan, key));
      const message = stated && ifReadable(() => relation.fault(plan));
      if (!stated || !message) continue;
      // The other value may be set in a file that we do not see.
      const isCertain = !plan.reading?.unseen || relation.keys.every((key) => isSet(plan, key));
      yield {
        severity: isCertain ? 'error' : 'warning',
        key: keyInUse(plan, stated),
        message,
        help: `change ${joinWords(
          relation.keys.map((key) => settingName(plan, key)),
          'or',
        )}`,
      };
    }
  },
};
