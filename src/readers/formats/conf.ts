import type { FilesPlan } from '../../model/plan';
import { readDirectives } from '../common/directives';
import { isLoggingFileName } from '../common/log-file';
import { detectDialectAndParseConf } from '../conf/conf-file';
import { planUnreferencedConfFile } from '../conf/conf-plan';
import { isFlinkConf, mayBeConf } from '../conf/recognize-conf';
import { hasYamlName, type Format } from './format';

/** Reads conf files: `flink-conf.yaml`, `config.yaml`, and any file with another name whose keys are mostly Flink's. */
export const confFormat: Format = ({ fileSet, confFolders }) => {
  const files: string[] = [];
  const planUnlessUsed = (file: string): FilesPlan[] => {
    if (confFolders.isUsed(file)) return [];
    const { conf, loggingFiles } = confFolders.use(file);
    return [planUnreferencedConfFile(conf, fileSet.findStatedVersion(file), loggingFiles)];
  };
  return {
    claims(input) {
      const { name, isNamed, source } = input;
      return (
        name === 'flink-conf.yaml' || ((hasYamlName(input) || isNamed) && !isLoggingFileName(name) && mayBeConf(source))
      );
    },
    read({ name, source }) {
      const conf = detectDialectAndParseConf(source, fileSet.givenVersion ?? readDirectives(source).version);
      if (name !== 'flink-conf.yaml' && !isFlinkConf(conf)) return;
      confFolders.addConf(conf);
      files.push(fileSet.add(source).file);
    },
    listTasks: () => files.map((file) => ({ file, run: () => planUnlessUsed(file) })),
  };
};
