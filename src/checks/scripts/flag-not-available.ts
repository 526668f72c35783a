import { FLAGS, findFlag, JOB_CODE_FLAGS } from '../../flink/command-line';
import { releasesWithFeature, supports } from '../../flink/features';
import { suggestSpelling } from '../../flink/suggest';
import { isBefore } from '../../flink/version';
import type { Rule } from '../common/rule';

export const flagNotAvailable: Rule = {
  id: 'flag-not-available',
  summary: 'A script passes a flag that this version does not have.',
  why: 'Flink stops reading options there. `flink run` takes the flag for the jar, and fails; a session starts without the options that follow.',
  example: {
    file: 'submit.sh',
    flinkVersion: '1.18',
    bad: 'flink run -m yarn-cluster -yn 4 -ys 2 billing.jar\n',
    good: 'flink run -m yarn-cluster -p 8 -ys 2 billing.jar\n',
  },

  *check({ reading, version }) {
    const call = reading?.call;
    if (!call) return;
    const isRun = call.program.startsWith('run');
    const outcome = isRun && !findFlag(call, ...JOB_CODE_FLAGS) ? 'takes it for the jar' : 'reads no option after it';
    for (const [index, { flag, name, place }] of call.flags.entries()) {
      if (!flag.needs || supports(version, flag.needs[0])) continue;
      const { since, until } = releasesWithFeature(flag.needs[0]);
      const history =
        since && isBefore(version.plannedAs, since) ? `it exists from ${since}` : `${until ?? ''} removed it`;
      yield {
        severity: outcome.endsWith('jar') || index < call.flags.length - 1 ? 'error' : 'warning',
        ...place,
        message: `Flink ${version.release} has no ${name}, and ${outcome}: ${history}`,
        help: flag.needs[1],
      };
    }

    if (!call.unknownFlag) return;
    const { name, place } = call.unknownFlag;
    const shorts = FLAGS[call.program].map(({ short }) => `-${short}`);
    const joined = /^-(y?[a-z]{1,2}(?=\d)|yD(?=.))/.exec(name)?.[0];
    if (joined && shorts.includes(joined)) {
      const message = `Flink does not know ${joined} with its value attached, and ${outcome}`;
      yield { severity: 'error', ...place, message, help: `put a space after ${joined}` };
    } else {
      const meant = suggestSpelling(name, [
        ...shorts,
        ...FLAGS[call.program].flatMap(({ long }) => (long ? [`--${long}`] : [])),
      ]);
      const help =
        meant && meant !== name
          ? `did you mean ${meant}?`
          : isRun
            ? "put the job's own arguments after the jar"
            : 'remove it';
      // A vendor's build may have it.
      yield { severity: 'warning', ...place, message: `Apache Flink has no flag ${name}, and ${outcome}`, help };
    }
  },
};
