import { isOlderThanKnown, minorVersion } from '../../flink/version';
import type { FileRule } from '../common/rule';

const service = (tag: string): string => `services:\n  jobmanager: { image: 'flink:${tag}', command: jobmanager }\n`;

export const olderFlinkVersion: FileRule = {
  id: 'older-flink-version',
  summary: 'A file is for a Flink that is older than flinkplan knows.',
  why: 'It is checked as the oldest known release. A finding that depends on the version is then only advice, and no finding is an error.',
  onlyIn: { command: 'check', because: 'Props refuse such a version.' },
  example: { file: 'compose.yaml', bad: service('1.4.2'), good: service('1.20.1') },

  *check({ version }) {
    if (!isOlderThanKnown(version)) return;
    yield {
      severity: 'info',
      message: `flinkplan does not know Flink ${version.release}, and checks it as ${minorVersion(version.plannedAs)}`,
      help: 'upgrade Flink; until then, a mistake in a key, a value or a size is reported only as advice',
    };
  },
};
