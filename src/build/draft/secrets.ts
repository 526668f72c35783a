import { getSecretMountFolder } from '../../model/pod/paths';
import type { SecretFile, SecretValue } from '../../props/values';
import type { Draft } from './draft';

/** Sets a key to a secret, which is read from its Secret or variable only when Flink starts. */
export function deferSecret(draft: Draft, key: string, value: SecretValue, prop: string): void {
  if ('secret' in value) {
    draft.secretUses.push({ prop, reference: value, usedAs: 'setting' });
    if (!draft.traits.runsInPods) return;
  }
  draft.defer(key, value, prop);
}

/**
 * Returns the path at which Flink finds a keytab or a key store. If the file is in a Secret, this also records that the
 * pods must mount the Secret.
 */
export function recordSecretFileAndGetPath(draft: Draft, file: SecretFile, prop: string): string {
  if (typeof file === 'string') return file;
  draft.secretUses.push({ prop, reference: file, usedAs: 'file' });
  return `${getSecretMountFolder(file.secret)}/${file.key}`;
}
