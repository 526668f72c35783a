import type { Log4jFile } from '../../model/files-provenance';
import type { FoundConfiguration } from './file-plan';
import type { Source } from './source';

/** Matches the names of the configuration files that Flink's scripts pass to Log4j and to Logback. */
const LOGGING_FILE_NAME =
  /^(log4j(-(cli|console|session|yarn-session))?\.properties|logback(-(console|session|yarn))?\.xml)$/;

export function isLoggingFileName(name: string): boolean {
  return LOGGING_FILE_NAME.test(name);
}

/**
 * Picks out the logging files of a conf folder, and detects which Log4j version each Log4j file is written for.
 * `folder` maps each file name to its file.
 */
export function readLoggingFiles(
  folder: ReadonlyMap<string, Source>,
): Pick<FoundConfiguration, 'loggingFiles' | 'log4jFiles'> {
  const files = [...folder].filter(([name]) => isLoggingFileName(name));
  return {
    loggingFiles: Object.fromEntries(files.map(([name, { text }]) => [name, text])),
    log4jFiles: files.flatMap(([name, source]) => detectLog4jSyntax(name, source) ?? []),
  };
}

/**
 * Detects whether a file is written for Log4j 1 or Log4j 2. Returns `undefined` if the file has the syntax of both
 * versions, or of neither.
 */
function detectLog4jSyntax(name: string, source: Source): Log4jFile | undefined {
  if (!name.startsWith('log4j')) return undefined;
  const lines = source.text.split('\n').map((line) => line.trimStart());
  const log4j1Index = lines.findIndex((line) => /^log4j\.(root(Logger|Category)|appender\.)/.test(line));
  const log4j2Index = lines.findIndex((line) => /^(rootLogger\b|appender\.)/.test(line));
  if (log4j1Index >= 0 && log4j2Index < 0) return { name, log4jVersion: 1, ...source.placeOfLine(log4j1Index + 1) };
  if (log4j2Index >= 0 && log4j1Index < 0) return { name, log4jVersion: 2, ...source.placeOfLine(log4j2Index + 1) };
  return undefined;
}
