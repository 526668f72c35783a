import type { Log4jFile } from '../../model/files-provenance';
import type { FoundConfiguration } from './file-plan';
import type { Source } from './source';

/** The names that Flink's scripts hand to Log4j and to Logback. */
const LOGGING_FILE_NAME =
  /^(log4j(-(cli|console|session|yarn-session))?\.properties|logback(-(console|session|yarn))?\.xml)$/;

export function isLoggingFileName(name: string): boolean {
  return LOGGING_FILE_NAME.test(name);
}

/** Reads the logging files among the files of a conf folder, which are given by their names. */
export function readLoggingFiles(
  folder: ReadonlyMap<string, Source>,
): Pick<FoundConfiguration, 'loggingFiles' | 'log4jFiles'> {
  const files = [...folder].filter(([name]) => isLoggingFileName(name));
  return {
    loggingFiles: Object.fromEntries(files.map(([name, { text }]) => [name, text])),
    log4jFiles: files.flatMap(([name, source]) => detectLog4jSyntax(name, source) ?? []),
  };
}

/** Returns `undefined` for a file that has the syntax of both Log4j versions, or of neither. */
function detectLog4jSyntax(name: string, source: Source): Log4jFile | undefined {
  if (!name.startsWith('log4j')) return undefined;
  const lines = source.text.split('\n').map((line) => line.trimStart());
  const log4j1Index = lines.findIndex((line) => /^log4j\.(root(Logger|Category)|appender\.)/.test(line));
  const log4j2Index = lines.findIndex((line) => /^(rootLogger\b|appender\.)/.test(line));
  if (log4j1Index >= 0 && log4j2Index < 0) return { name, log4jVersion: 1, ...source.placeOfLine(log4j1Index + 1) };
  if (log4j2Index >= 0 && log4j1Index < 0) return { name, log4jVersion: 2, ...source.placeOfLine(log4j2Index + 1) };
  return undefined;
}
