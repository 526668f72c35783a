import { getBooleanIfValid, keyToReport } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import type { Rule } from '../common/rule';
import { settingName } from '../common/setting-names';

export const avroForced: Rule = {
  id: 'avro-forced',
  summary: 'Avro is forced on every POJO.',
  why: 'Avro derives a schema from the class, in which no field may be null and no type generic. The job starts, and fails at the first such record or accumulator.',
  example: { construct: 'FlinkYarn', bad: { config: { 'pipeline.force-avro': true } }, good: {} },

  *check(plan) {
    if (!getBooleanIfValid(plan, Key.forceAvro)) return;
    const key = keyToReport(plan, Key.forceAvro);
    yield {
      severity: 'warning',
      key,
      message: `${key} is on, so a POJO with a null field, or a generic accumulator, fails the job`,
      help: `remove ${settingName(plan, key)}, once no savepoint holds state in that format; generated Avro classes use Avro anyway`,
      fix: { [key]: null },
    };
  },
};
