import { findOption } from '../../flink/catalogue';
import { isKeyReadBy } from '../../flink/key-status';
import { haveSameMeaning } from '../../flink/value-rules';
import type { LossCause, Misreading } from '../../model/files-provenance';
import { findOrigin, type FilesPlan } from '../../model/plan';
import { buildEditAfterKey } from '../common/line-edits';
import { OnlyIn, type FileRule, type Severity } from '../common/rule';
import { quoteValue } from '../common/setting-names';

/**
 * The message and help for each reason why Flink loses a line. If an entry has no `severity`, the finding is an error
 * when this Flink version reads the key, and a warning otherwise.
 */
const LOSSES: Readonly<Record<LossCause, { says: (key: string) => string; help: string; severity?: Severity }>> = {
  'no-space': {
    says: (key) => `Flink skips ${key}: it splits a line only at a colon that a space follows`,
    help: 'write a plain colon and a space after the key',
  },
  equals: { says: (key) => `Flink skips ${key}: it does not split a line at "="`, help: 'write ": " in place of "="' },
  nested: {
    says: (key) => `Flink loses ${key}: it reads each line here on its own, and drops the keys above it`,
    help: 'write the whole key on each line; only config.yaml, from Flink 1.19, can nest them',
  },
  'byte-order-mark': {
    says: (key) => `Flink loses ${key}: it takes the file's byte-order mark for part of the first key`,
    help: 'save the file as UTF-8 without a byte-order mark',
  },
  'utf-16': {
    says: () => 'Flink loses every key of this file: it is in UTF-16',
    help: 'save the file as UTF-8 without a byte-order mark',
    severity: 'error',
  },
  'no-value': {
    says: (key) => `Flink skips ${key}: it has no value`,
    help: 'give it one, or remove the line',
    severity: 'info',
  },
  'no-setting': {
    says: () => 'Flink skips this line: it is no "key: value", and a value cannot go on from the line above',
    help: 'join it to its key, or start it with "#"',
    severity: 'warning',
  },
  'equals-in-image': {
    says: (key) => `the image splits each line at its colon, so it adds "=" to the value of ${key}`,
    help: 'write ": " in place of "="',
  },
  'read-only': {
    says: () =>
      'FLINK_PROPERTIES does nothing: the image writes it into the conf file, which a ConfigMap makes read-only',
    help: 'move these settings into the ConfigMap, or pass them as -D arguments',
    severity: 'warning',
  },
};

export const lineIgnored: FileRule = {
  id: 'line-ignored',
  summary: 'Flink skips a line of `flink-conf.yaml`, or reads it under another key.',
  why: 'That file is not YAML: Flink splits each line at the first colon and space. What it cannot split, it drops, and starts with the default.',
  evidence:
    "Shown by a run: `test/real/conf-reader.test.ts` loads 2,000 generated `flink-conf.yaml` files with Flink 1.10, 1.18 and 1.20, and Flink loses the same lines as flinkplan's reader.",
  onlyIn: OnlyIn.handWrittenFiles,
  example: {
    file: 'flink-conf.yaml',
    flinkVersion: '1.18',
    bad: 'taskmanager.numberOfTaskSlots:4\n',
    good: 'taskmanager.numberOfTaskSlots: 4\n',
  },
  dependsOn: 'keyNames',

  *check(plan) {
    const losses = plan.provenance.misreadings.filter((each) => each.kind === 'lost');
    for (const loss of losses) {
      const { file, line, key = '', cause } = loss;
      const { says, help, severity } = LOSSES[cause];
      if (severity === undefined && cause !== 'equals-in-image' && holdsAnyway(plan, loss)) {
        yield { severity: 'info', file, line, key, message: `${says(key)}; the same value holds anyway`, help };
        continue;
      }
      const byKey = isKeyReadBy(plan.version, key) ? 'error' : 'warning';
      const isMisspelt =
        ['no-space', 'equals', 'equals-in-image'].includes(cause) && byKey === 'error' && isInPlan(plan, loss);
      const edit = isMisspelt ? buildEditAfterKey(key, '[ \\t]*[:=][ \\t]*', ': ') : undefined;
      const message = cause === 'equals-in-image' ? describeMangledValue(plan, key) : says(key);
      yield {
        severity: severity ?? (loss.mayBeRepeated && cause !== 'equals-in-image' ? 'warning' : byKey),
        file,
        line,
        key: loss.key,
        message,
        help,
        edit,
      };
    }
  },
};

/** Whether a later line, or Flink's default, gives the key the value that the lost line was meant to give it. */
function holdsAnyway(plan: FilesPlan, loss: Misreading & { kind: 'lost' }): boolean {
  const { key, isRepeated } = loss;
  if (key === undefined || isRepeated) return isRepeated === true;
  const defaultValue = findOption(plan.version, key)?.default;
  return (
    isInPlan(plan, loss) &&
    defaultValue !== undefined &&
    haveSameMeaning(plan.version, key, plan.config[key] ?? '', defaultValue)
  );
}

/** A lost value stays in the plan unless another line sets the key, so that the other rules can check what was meant. */
function isInPlan(plan: FilesPlan, { key = '', file, line }: Misreading): boolean {
  const origin = findOrigin(plan, key);
  return origin?.kind === 'file' && origin.file === file && origin.line === line;
}

function describeMangledValue(plan: FilesPlan, key: string): string {
  return `${LOSSES['equals-in-image'].says(key)}: Flink gets ${quoteValue(key, `${plan.config[key] ?? ''}=`)}`;
}
