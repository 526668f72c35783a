import { supports } from '../../flink/features';
import { OnlyIn, type FileRule } from '../common/rule';

const environment = (version: string): string => `# flinkplan: flink-version ${version}
execution:
  planner: blink
  parallelism: 4
`;

export const sqlClientFileNotRead: FileRule = {
  id: 'sql-client-file-not-read',
  summary: 'The SQL client of this version has no environment file such as `sql-client-defaults.yaml`.',
  why: 'From Flink 1.14 the client does not look for that file, so its tables, catalogs and settings are missing.',
  onlyIn: OnlyIn.handWrittenFiles,
  example: { file: 'sql-client-defaults.yaml', bad: environment('1.18'), good: environment('1.12') },

  *check({ provenance, version }) {
    if (!provenance.isSqlClientEnvironment || supports(version, 'sqlClientEnvironmentFile')) return;
    yield {
      severity: 'warning',
      message: `the SQL client of Flink ${version.release} does not read this file`,
      help: 'write it as SET and CREATE statements, and pass that script to sql-client.sh with -i; or delete it',
    };
  },
};
