import { isBefore, minorVersion } from '../../flink/version';
import { findFilesProvenance } from '../../model/plan';
import type { Rule } from '../common/rule';

export const newerFlinkVersion: Rule = {
  id: 'newer-flink-version',
  summary: 'This Flink is newer than flinkplan knows.',
  why: 'It is planned as the newest known release, so what has changed since is not taken into account.',
  example: { construct: 'FlinkStandalone', bad: { flinkVersion: '2.99' }, good: { flinkVersion: '2.3' } },

  *check(plan) {
    const { release, minor, plannedAs } = plan.version;
    // The file that states the version has this finding, so the files that only take it from there do not repeat it.
    if (!isBefore(plannedAs, release) || findFilesProvenance(plan)?.versionEvidence) return;
    yield {
      severity: 'warning',
      prop: 'flinkVersion',
      message: `flinkplan does not know Flink ${release}, and plans it as ${plannedAs}`,
      help: `update flinkplan${minor === minorVersion(plannedAs) ? '; a patch release rarely changes a default' : ", or read Flink's release notes for changed options"}`,
    };
  },
};
