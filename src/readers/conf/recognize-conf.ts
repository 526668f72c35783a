import { isFlinkKey } from '../../flink/key-status';
import type { Source } from '../common/source';
import { containsStackTrace } from './conf';
import type { ConfFile } from './conf-file';

const STARTS_LIKE_FLINK_KEY =
  /^["']?((job|task)manager|state|execution|high-availability|rest|restart-strategy|parallelism|pipeline|env|metrics|kubernetes|yarn|table|heartbeat|akka|pekko|security|classloader|blob|web|io)["']?[.:]/m;

/** A quick test of whether a file is worth parsing as a conf file. */
export function mayBeConf({ text }: Source): boolean {
  return STARTS_LIKE_FLINK_KEY.test(text) || listKeysAtLineStart(text).some(isFlinkKey) || containsStackTrace(text);
}

/**
 * Whether a parsed file is a conf file for Flink, judged by its keys, because many programs have a `config.yaml`. A
 * file with a standard name passes if a third of its keys are Flink's, or if it configures a JobManager or TaskManager,
 * or if it looks like a broken Flink conf file. With any other name, half of the keys must be Flink's.
 */
export function isFlinkConf({ source, settings, loaded, standardName }: ConfFile): boolean {
  const keys = settings.length > 0 ? settings.map(({ key }) => key) : listKeysAtLineStart(source.text);
  const flinkKeys = keys.filter(
    (key) => (key.includes('.') && isFlinkKey(key)) || /^(metrics\.reporter|(job|task)manager\.memory|s3)\./.test(key),
  );
  if (!standardName) return settings.length > 0 && flinkKeys.some(isFlinkKey) && flinkKeys.length * 2 >= keys.length;

  const isBrokenFlinkConf = !loaded && (containsStackTrace(source.text) || /^(job|task)manager:/m.test(source.text));
  const configuresRole = flinkKeys.some((key) => /^(job|task)manager\./.test(key));
  return isBrokenFlinkConf || configuresRole || (flinkKeys.length > 0 && flinkKeys.length * 3 >= keys.length);
}

function listKeysAtLineStart(text: string): string[] {
  return text.match(/^[\w.-]+(?= ?[:=])/gm) ?? [];
}
