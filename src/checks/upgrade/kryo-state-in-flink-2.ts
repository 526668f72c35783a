import { supports } from '../../flink/features';
import { LAST_METADATA_FORMAT_OF_FLINK_1 } from '../../flink/snapshots';
import { hasStatedVersion } from '../../model/plan';
import { restoresState } from '../../model/upgrade';
import { formatCountWithNoun } from '../../text/words';
import { STATEFUL_JOB } from '../common/example-props';
import { OnlyIn, type UpgradeRule } from '../common/rule';

export const kryoStateInFlink2: UpgradeRule = {
  id: 'kryo-state-in-flink-2',
  summary: 'Flink 2 is to restore state that Flink 1 may have serialized with Kryo.',
  why: 'Flink 2 has a newer Kryo. Numbers and strings still restore, but a collection fails or comes back with other content, and with rocksdb only when it is first read.',
  onlyIn: OnlyIn.restore,
  example: {
    construct: 'FlinkOperatorDeployment',
    before: { ...STATEFUL_JOB, flinkVersion: '1.20' },
    bad: { ...STATEFUL_JOB, flinkVersion: '2.0' },
    good: { ...STATEFUL_JOB, flinkVersion: '1.20' },
  },

  *check(upgrade) {
    const { before, after, snapshot } = upgrade;
    if (!after || !hasStatedVersion(after) || !supports(after.version, 'kryo5') || !restoresState(upgrade)) return;
    const isFromFlink1 = snapshot
      ? snapshot.format <= LAST_METADATA_FORMAT_OF_FLINK_1
      : before && hasStatedVersion(before) && !supports(before.version, 'kryo5');
    if (!isFromFlink1) return;

    const withKryo = snapshot?.operators.filter(({ usesKryo }) => usesKryo) ?? [];
    const [first] = withKryo;
    if (first) {
      yield {
        severity: 'warning',
        prop: 'flinkVersion',
        message: `Flink 1 serialized the state of ${formatCountWithNoun(withKryo.length, 'operator')} with Kryo, such as ${first.id}; Flink ${after.version.minor} fails on a collection in it, or restores it wrongly`,
        help: 'first move that state to POJOs, Avro or a serializer of your own on Flink 1, or try the restore on a copy',
      };
    } else if (!snapshot || snapshot.operators.some(({ usesKryo }) => usesKryo === undefined)) {
      yield {
        severity: 'warning',
        prop: 'flinkVersion',
        message: `if Flink 1 serialized any of the state with Kryo, Flink ${after.version.minor} may fail on it, or restore it wrongly`,
        help: 'take a savepoint, and give its whole folder to --savepoint to find out',
      };
    }
  },
};
