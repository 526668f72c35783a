import { listSetStatements, splitSqlStatements } from '../../flink/sql/statements';
import { STARTS_LIKE_OWN_KEY } from '../common/own-keys';
import type { Setting } from '../common/setting';
import type { Source } from '../common/source';
import { hasPlaceholder } from '../common/template';
import { stripQuotes } from '../conf/conf';

/** Before Flink 1.14 the SQL client had keys of its own, which no catalogue lists. */
const KEY_OF_OLD_CLIENT =
  /^(deployment\.|execution\.(type|planner|(max-)?parallelism|result-mode|time-characteristic|current-|periodic-|m(in|ax)-idle|max-table|restart-strategy))/;

export const MAY_HOLD_FLINK_SQL = /\bSET\s+'[\w-]+\./i;

/** Hive and Spark set the keys of file systems too, but only Flink puts a key in quotes. */
const SETS_FILE_SYSTEM_KEY = /\bSET\s+'(fs|s3)\./i;
const HAS_CONNECTOR_OPTION = /'connector'\s*=/;

/** Reads the `SET` statements of Flink SQL. The SQL of other databases has other keys, and gives no settings. */
export function readSetStatements(source: Source): Setting[] {
  const settings = listSetStatements(splitSqlStatements(source.text))
    .filter(({ key }) => !KEY_OF_OLD_CLIENT.test(key))
    .map(({ key, value, line }) => ({
      key,
      value: stripQuotes(value) ?? value,
      // A value with a line break is a `SET` whose semicolon is missing.
      isUnknown: hasPlaceholder(value) || value.includes('\n'),
      ...source.placeOfLine(line),
    }));
  const isForFlink =
    settings.some(({ key }) => STARTS_LIKE_OWN_KEY.test(key)) ||
    SETS_FILE_SYSTEM_KEY.test(source.text) ||
    HAS_CONNECTOR_OPTION.test(source.text);
  return isForFlink ? settings : [];
}
