import { checkValue } from '../../flink/value-rules';
import type { Plan } from '../../plan/plan';
import { hasUnknownValue, type ChangeCause } from '../../plan/reading';
import { isCriticalKey } from '../common/written-keys';
import type { Rule } from '../common/rule';

const CHANGES: Readonly<Record<ChangeCause, readonly [effect: string, help: string]>> = {
  quotes: ['keeps its quotes, as Flink does not read this as YAML', 'remove the quotes'],
  hash: [
    'is cut at its "#", where Flink starts a comment',
    'use a value without "#", or config.yaml; before a comment, put a space',
  ],
  encoding: ['is garbled, as it is not UTF-8', 'save the file as UTF-8'],
  spaces: [
    'loses its spaces: from 1.19 the image deletes them in FLINK_PROPERTIES',
    'set it in a mounted conf file, or as a -D argument',
  ],
  number: ['is taken for a number and rewritten, as 010 to 10 and 1.10 to 1.1', 'put it in quotes'],
};

export const valueMisread: Rule = {
  id: 'value-misread',
  summary: 'Flink reads another value than the one that is written.',
  why: '`flink-conf.yaml` has no quoting, so quotes stay and `#` cuts. `config.yaml` rewrites text that looks like a number.',
  example: {
    file: 'flink-conf.yaml',
    flinkVersion: '1.18',
    bad: 'state.checkpoints.dir: "s3://streams/checkpoints"\n',
    good: 'state.checkpoints.dir: s3://streams/checkpoints\n',
  },
  dependsOn: 'names',

  *check(plan) {
    for (const { file, line, key, cause } of plan.reading?.misreadings.filter((each) => each.kind === 'changed') ??
      []) {
      const [effect, help] = CHANGES[cause];
      if (cause !== 'quotes' && hasUnknownValue(plan, key)) continue;
      const severity = cause === 'quotes' && quotesBreak(plan, key, line) ? 'error' : 'warning';
      yield { severity, file, line, key, message: `the value of ${key} ${effect}`, help };
    }
  },
};

function quotesBreak(plan: Plan, key: string, line?: number): boolean {
  const origin = plan.origins[key];
  // A template may well take the quotes off, and a later line may replace the value.
  if (hasUnknownValue(plan, key) || origin?.kind !== 'file' || origin.line !== line) return false;
  return isCriticalKey(key) || checkValue(plan.version, key, `"${plan.config[key] ?? ''}"`) !== undefined;
}
