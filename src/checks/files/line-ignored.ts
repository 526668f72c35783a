import { isKeyReadBy } from '../../flink/key-status';
import type { LossCause } from '../../model/files-provenance';
import { OnlyIn, type FileRule, type Severity } from '../common/rule';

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
  onlyIn: OnlyIn.handWrittenFiles,
  example: {
    file: 'flink-conf.yaml',
    flinkVersion: '1.18',
    bad: 'taskmanager.numberOfTaskSlots:4\n',
    good: 'taskmanager.numberOfTaskSlots: 4\n',
  },
  dependsOn: 'keyNames',

  *check({ provenance, version }) {
    const losses = provenance.misreadings.filter((each) => each.kind === 'lost');
    for (const { file, line, key, cause } of losses) {
      const { says, help, severity = isKeyReadBy(version, key ?? '') ? 'error' : 'warning' } = LOSSES[cause];
      yield { severity, file, line, key, message: says(key ?? ''), help };
    }
  },
};
