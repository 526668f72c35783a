import type { FilesPlan } from '../../model/plan';
import { readDirectives } from '../common/directives';
import { isLoggingFileName } from '../common/log-file';
import { readConfFile } from '../conf/conf-file';
import { planConfAlone } from '../conf/conf-plan';
import { isFlinkConf, mayBeConf } from '../conf/recognize-conf';
import { hasYamlName, type Format } from './format';

/** `flink-conf.yaml`, `config.yaml`, and files with another name that have mostly Flink's keys. */
export const confFormat: Format = ({ fileSet, confFolders }) => {
  const files: string[] = [];
  const planUnlessUsed = (file: string): FilesPlan[] => {
    if (confFolders.isUsed(file)) return [];
    const { conf, loggingFiles } = confFolders.use(file);
    return [planConfAlone(conf, fileSet.findStatedVersion(file), loggingFiles)];
  };
  return {
    claims(input) {
      const { name, isNamed, source } = input;
      return (
        name === 'flink-conf.yaml' || ((hasYamlName(input) || isNamed) && !isLoggingFileName(name) && mayBeConf(source))
      );
    },
    read({ name, source }) {
      const conf = readConfFile(source, fileSet.givenVersion ?? readDirectives(source).version);
      if (name !== 'flink-conf.yaml' && !isFlinkConf(conf)) return;
      confFolders.addConf(conf);
      files.push(fileSet.add(source).file);
    },
    listTasks: () => files.map((file) => ({ file, run: () => planUnlessUsed(file) })),
  };
};
