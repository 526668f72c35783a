import type { LogFile } from '../plan/reading';
import type { Source } from './common/source';

/** The names that Flink's scripts hand to log4j. */
export function isLogFileName(name: string): boolean {
  return /^log4j(-(cli|console|session|yarn-session))?\.properties$/.test(name);
}

/** Which log4j a file is written for. Nothing for one that serves both, or neither. */
export function readLogFile(name: string, source: Source): LogFile[] {
  const lines = source.text.split('\n').map((line) => line.trimStart());
  const first = lines.findIndex((line) => /^log4j\.(root(Logger|Category)|appender\.)/.test(line));
  const second = lines.findIndex((line) => /^(rootLogger\b|appender\.)/.test(line));
  if (!isLogFileName(name) || first < 0 === second < 0) return [];
  return [{ name, log4j: first < 0 ? 2 : 1, ...source.placeOfLine(Math.max(first, second) + 1) }];
}
