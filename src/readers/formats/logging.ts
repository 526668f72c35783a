import { basename, dirname } from 'node:path';
import type { FilesPlan } from '../../model/plan';
import { buildPlanFromFiles } from '../common/file-plan';
import { isLoggingFileName, readLoggingFiles } from '../common/log-file';
import type { Source } from '../common/source';
import type { Format } from './format';

/**
 * Reads the Log4j and Logback files of a conf folder. They are normally checked together with the conf file in the same
 * folder.
 */
export const loggingFormat: Format = ({ fileSet, confFolders }) => {
  const namedFiles: Source[] = [];
  // Makes a plan for a Log4j file whose folder is not part of another plan. Any Java program may have such a file, so
  // it counts as Flink's only if the user names the file and states a Flink version.
  const planAlone = (source: Source): FilesPlan[] => {
    const version = fileSet.findStatedVersion(source.file);
    const logging = readLoggingFiles(new Map([[basename(source.file), source]]));
    const [place] = logging.log4jFiles ?? [];
    if (!version || !place || confFolders.isUsed(dirname(source.file))) return [];
    return [buildPlanFromFiles({ version, place, settings: [], ...logging }, { roles: [] })];
  };
  return {
    claims: ({ name }) => isLoggingFileName(name),
    read({ source, isNamed }) {
      fileSet.add(source);
      if (isNamed) namedFiles.push(source);
      // A file in a `resources` folder is part of a job's source code, and does not configure the cluster.
      if (isNamed || !/\bresources\b/.test(source.file)) confFolders.addLoggingFile(source);
    },
    listTasks: () => namedFiles.map((source) => ({ file: source.file, run: () => planAlone(source) })),
  };
};
