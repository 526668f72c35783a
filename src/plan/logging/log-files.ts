import { ifReadable, getBoolean } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import { KIB } from '../../flink/units';
import type { Draft } from '../draft';
import { LOG_FOLDER } from '../kubernetes/paths';
import { inRepository, type Artifact } from '../lib-changes';
import type { LoggingProps, LogLevel } from '../../props/logging';
import { toBytes } from '../../props/quantities';
import { levelsForReporters } from './reporter-levels';

export const DEFAULT_PATTERN = '%d{yyyy-MM-dd HH:mm:ss,SSS} %-5p %c - %m%n';

const LOG4J_EXTRAS: Artifact = [
  'log4j:apache-log4j-extras:1.2.17',
  '361d4d40350309978b5ac2e45b2e93d72ad5864ad4da74afc1898ddd8d0550d0',
];
/** Log4j 1 deletes no daily file, but it does replace one of the same name: a week or a month later. */
const LOG4J1_DATES: Readonly<Record<number, string>> = { 7: 'EEE', 31: 'dd' };

/** What the templates of all three libraries are given. */
export interface LogValues {
  readonly level: LogLevel;
  readonly loggers: readonly { readonly name: string; readonly level: LogLevel }[];
  readonly pattern: string;
  readonly console: boolean;
  readonly daily: boolean;
  readonly bytes: number;
  readonly keep?: number;
  /** What ends the name of an old file. */
  readonly suffix: '' | '.gz';
}

export function logValuesOf(draft: Draft, props: LoggingProps): LogValues {
  const { level = 'INFO', loggers = {}, pattern = DEFAULT_PATTERN, rolling = { type: 'size' } } = props;
  const daily = rolling.type === 'daily';
  const bytes = daily ? 0 : toBytes(rolling.size ?? '100m');
  if (!daily && bytes < KIB)
    draft.refuse('logging.rolling.size', `a log file of ${bytes} bytes would roll at every line`, "give '1k' or more");
  if (daily && !rolling.keep) draft.notes.push('Log files roll each day, and none is ever deleted');
  // Where stdout is a file too, a console appender would write each line again, and never roll it.
  const hasConsole = draft.target !== 'yarn' && !ifReadable(() => getBoolean(draft, Key.redirectStdout));
  return {
    level,
    pattern,
    daily,
    bytes,
    console: hasConsole,
    loggers: Object.entries({ ...levelsForReporters(draft, level), ...loggers }).map(([name, own]) => ({
      name,
      level: own,
    })),
    keep: rolling.keep ?? (daily ? undefined : 10),
    suffix: rolling.compress ? '.gz' : '',
  };
}

/** The file for the version's own Log4j, under the name that the target reads. */
export function setLog4j(draft: Draft, props: LoggingProps): void {
  const name = draft.target === 'yarn' ? 'log4j.properties' : 'log4j-console.properties';
  const values = logValuesOf(draft, props);
  if (!supports(draft.version, 'log4j2')) {
    draft.confFiles.push({ name, template: 'logging/log4j1.properties', values: forLog4j1(draft, props, values) });
    return;
  }
  // To delete old days, Log4j 2 must be told their folder.
  if (values.daily && values.keep)
    addJvmOption(draft, `-Dlog.folder=${draft.target === 'yarn' ? '<LOG_DIR>' : LOG_FOLDER}`);
  draft.confFiles.push({ name, template: 'logging/log4j2.properties', values });
}

function forLog4j1(draft: Draft, props: LoggingProps, values: LogValues): object {
  const { daily, keep, suffix } = values;
  const date = keep === undefined ? 'yyyy-MM-dd' : LOG4J1_DATES[keep];
  if (daily && !date) {
    draft.refuse(
      'logging.rolling.keep',
      `Flink ${draft.version.release} has Log4j 1, which cannot keep ${keep ?? 0} daily files: it can only reuse their names`,
      "give 7 or 31, or choose rolling of type 'size'",
    );
  }
  if (suffix) {
    fetchJars(draft, props, 'logging.rolling.compress', [LOG4J_EXTRAS]);
    limitKept(draft, values, 'apache-log4j-extras', 12);
  }
  return { ...values, date };
}

/** Two of the libraries silently keep fewer numbered files than they are told to. */
export function limitKept(draft: Draft, { daily, keep = 0 }: LogValues, library: string, most: number): void {
  if (daily || keep <= most) return;
  const help = `give ${most} or fewer, with a larger logging.rolling.size`;
  draft.refuse('logging.rolling.keep', `${library} keeps at most ${most} old files, not ${keep}`, help);
}

export function fetchJars(draft: Draft, props: LoggingProps, prop: string, artifacts: readonly Artifact[]): void {
  const { mavenRepository } = props;
  if (mavenRepository) draft.lib.fetched.push(...artifacts.map((artifact) => inRepository(mavenRepository, artifact)));
  else {
    draft.refuse(
      prop,
      `${prop} needs jars that Flink lacks: ${artifacts.map(([coordinates]) => coordinates).join(', ')}`,
      'set logging.mavenRepository to the URL or path of a Maven repository that has them',
    );
  }
}

export function addJvmOption(draft: Draft, option: string): void {
  for (const role of ROLES) draft.jvmOptions[role].push(option);
}
