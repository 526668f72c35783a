import { supports } from '../../flink/features';
import type { Rule } from '../common/rule';

export const confFileNotRead: Rule = {
  id: 'conf-file-not-read',
  summary: 'This version does not read a conf file of that name.',
  why: 'Up to 1.18 Flink reads `flink-conf.yaml` alone, and from 2.0 `config.yaml` alone. Between them, the old file wins if both are there.',
  example: {
    file: 'flink-conf.yaml',
    goodFile: 'config.yaml',
    flinkVersion: '2.3',
    bad: 'rest.port: 8081\n',
    good: 'rest.port: 8081\n',
  },

  *check({ reading, version }) {
    if (!reading?.confFile) return;
    const { name, hasOtherBeside, file, line } = reading.confFile;
    const isOld = name === 'flink-conf.yaml';
    const other = isOld ? 'config.yaml' : 'flink-conf.yaml';
    const readsOld = supports(version, 'flinkConfYaml');
    const isRead = isOld ? readsOld : supports(version, 'configYaml') && !(hasOtherBeside && readsOld);
    if (isRead) return;
    yield {
      // A folder with both may serve two versions.
      severity: hasOtherBeside ? 'warning' : 'error',
      file,
      line,
      message: `Flink ${version.release} does not read ${name}${hasOtherBeside ? `, but the ${other} beside it` : `, and fails without ${other}`}`,
      help: hasOtherBeside
        ? 'keep only one of the two'
        : isOld
          ? `convert it with "flinkplan migrate flink-conf.yaml --from 1.20 --to ${version.minor}"`
          : 'name it flink-conf.yaml, with one whole key a line',
    };
  },
};
