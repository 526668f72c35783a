import { resolve } from 'node:path';
import type { Place } from '../../model/files-provenance';
import type { FileRule } from '../common/rule';

export const versionInferred: FileRule = {
  id: 'version-inferred',
  summary: "A file's version of Flink is taken from another line or file.",
  why: 'The nearest Dockerfile, image, build file or variable that states a version counts. If that is not the version that runs, the findings may be wrong.',
  onlyIn: { command: 'check', because: 'Props always state the version.' },
  example: {
    file: 'submit.sh',
    bad: '/opt/flink-1.18.1/bin/flink run billing.jar\n',
    good: '# flinkplan: flink-version 1.18\n/opt/flink-1.18.1/bin/flink run billing.jar\n',
  },

  *check({ provenance: { versionEvidence: evidence, place }, version }) {
    if (!evidence) return;
    yield {
      severity: 'info',
      message: `Flink ${version.release} is taken from ${describeEvidence(evidence, place)}`,
      help: 'if that is wrong, pass --flink-version, or give the folder a version in .flinkplan.yaml',
    };
  },
};

function describeEvidence({ file, line }: Place, checked: Place): string {
  if (line === undefined) return `the name of ${file}`;
  return resolve(file) === resolve(checked.file) ? `line ${line}` : `${file}:${line}`;
}
