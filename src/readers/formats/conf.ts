import { supports } from '../../flink/features';
import type { FilesPlan } from '../../model/plan';
import { readDirectives } from '../common/directives';
import { FileSet } from '../common/file-set';
import { detectDialectAndParseConf, FEATURE_OF_DIALECT, type ConfFile } from '../conf/conf-file';
import { planUnreferencedConfFile } from '../conf/conf-plan';
import { isFlinkConf, mayBeConf } from '../conf/recognize-conf';
import { hasYamlName, looksLikeManifest, type Format, type InputFile } from './format';

/** Reads conf files: `flink-conf.yaml`, `config.yaml`, and any file with another name whose keys are mostly Flink's. */
export const confFormat: Format = ({ fileSet, confFolders }) => {
  const files: string[] = [];
  const planUnlessUsed = (file: string): FilesPlan[] => {
    if (confFolders.isUsed(file)) return [];
    const { conf, loggingFiles } = confFolders.use(file);
    const version = fileSet.findVersion(file);
    // If the file's name does not tell its dialect, the version may, and the neighbours that state it are known only now.
    const isInOtherDialect = version && !conf.standardName && !supports(version, FEATURE_OF_DIALECT[conf.dialect]);
    const parsed = isInOtherDialect ? detectDialectAndParseConf(conf.source, version) : conf;
    return [planUnreferencedConfFile(parsed, version, loggingFiles)];
  };
  return {
    claims: (input) => parseIfConfFile(input, fileSet) !== undefined,
    read(input) {
      const conf = parseIfConfFile(input, fileSet);
      if (conf) confFolders.addConf(conf);
      files.push(fileSet.add(input.source).file);
    },
    listTasks: () => files.map((file) => ({ file, run: () => planUnlessUsed(file) })),
  };
};

/** More than one format asks about a file, and it is parsed only once. */
const confsByInput = new WeakMap<InputFile, ConfFile | undefined>();

export function parseIfConfFile(input: InputFile, { given }: FileSet): ConfFile | undefined {
  const parse = (): ConfFile | undefined => {
    const { name, isNamed, source } = input;
    // Many programs have a `config.yaml`, so an empty one counts only if the user says which Flink it is for.
    const isEmptyConf =
      name === 'config.yaml' && given.version !== undefined && /^(\s|#.*\n)*$/.test(source.text.slice(0, 10_000));
    // The ConfigMap that holds a conf file is often named after it.
    const isCertain = (name === 'flink-conf.yaml' && !/^kind: *["']?ConfigMap/m.test(source.text)) || isEmptyConf;
    const isCandidate =
      (hasYamlName(input) || isNamed) && !/\.(json|properties|env|xml)$/.test(name) && !looksLikeManifest(source.text);
    if (!isCertain && !(isCandidate && mayBeConf(source))) return undefined;
    const conf = detectDialectAndParseConf(source, given.version ?? readDirectives(source).version);
    return isCertain || isFlinkConf(conf) ? conf : undefined;
  };
  if (!confsByInput.has(input)) confsByInput.set(input, parse());
  return confsByInput.get(input);
}
