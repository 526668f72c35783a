import { Key } from '../../flink/keys';
import { keyNameInVersion } from '../../flink/key-renames';
import type { Draft } from '../draft';
import { KRB5_FOLDER, secretFolder } from '../kubernetes/paths';
import type { FlinkProps } from '../../props/flink';
import type { KerberosProps, RestTlsStores } from '../../props/security';
import type { SecretFile, SecretValue } from '../../props/values';

export function setSecurity(draft: Draft, { security = {}, secretConfig = {} }: FlinkProps): void {
  if (security.kerberos) setKerberos(draft, security.kerberos);
  if (security.tls?.internal) setTls(draft, 'internal', security.tls.internal);
  if (security.tls?.rest) setTls(draft, 'rest', security.tls.rest);
  for (const [key, value] of Object.entries(secretConfig)) deferSecret(draft, key, value, `secretConfig['${key}']`);
}

export function deferSecret(draft: Draft, key: string, value: SecretValue, prop: string): void {
  if ('secret' in value && draft.target === 'yarn')
    refuseSecret(draft, prop, "{ env: 'NAME' }, a variable of the script");
  else draft.defer({ key, value, prop });
}

export function refuseSecret(draft: Draft, prop: string, instead: string): void {
  draft.refuse(prop, `${prop} refers to a Kubernetes Secret, which YARN cannot read`, `give ${instead}`);
}

function setKerberos(draft: Draft, { principal, keytab, contexts, krb5ConfigMap }: KerberosProps): void {
  const prop = 'security.kerberos';
  // A native client copies the keytab that it is told of into a Secret of its own. From 1.17 that can be turned off.
  const isNative = draft.target === 'native' || draft.target === 'operator';
  const keepsFromClient =
    isNative &&
    (draft.target === 'operator' || keyNameInVersion(draft.version, Key.kubernetes.copiesKeytab) !== undefined);
  if (keepsFromClient) draft.set(Key.kubernetes.copiesKeytab, false, prop);

  const set = setter(draft, keepsFromClient);
  set(Key.kerberos.keytab, pathOf(draft, keytab, `${prop}.keytab`), `${prop}.keytab`);
  set(Key.kerberos.principal, principal, `${prop}.principal`);
  draft.set(Key.kerberos.contexts, contexts?.join(','), `${prop}.contexts`);
  draft.byDefault(Key.kerberos.ticketCache, false);

  if (!krb5ConfigMap) return;
  if (draft.target === 'yarn')
    draft.refuse(
      `${prop}.krb5ConfigMap`,
      'YARN cannot read a ConfigMap',
      "remove it: each node's own krb5.conf is used",
    );
  for (const options of Object.values(draft.jvmOptions))
    options.push(`-Djava.security.krb5.conf=${KRB5_FOLDER}/krb5.conf`);
}

function setTls(
  draft: Draft,
  side: 'internal' | 'rest',
  { keyStore, trustStore = keyStore, password, clientCertificates }: RestTlsStores,
): void {
  const keys = Key.tls[side];
  const prop = `security.tls.${side}`;
  if (side === 'rest' && draft.target === 'operator') {
    const message = 'the operator calls the REST API, and for TLS it would need the password in plain text';
    draft.refuse(prop, message, `remove ${prop} and end TLS at an Ingress, or set the keys in config`);
  }
  // A native client that knew of REST TLS would need the password, and would write it into a ConfigMap.
  setter(draft, side === 'rest' && draft.target === 'native')(keys.enabled, 'true', prop);
  draft.set(keys.keyStore, pathOf(draft, keyStore, `${prop}.keyStore`), `${prop}.keyStore`);
  draft.set(
    keys.trustStore,
    pathOf(draft, trustStore, `${prop}.${trustStore === keyStore ? 'keyStore' : 'trustStore'}`),
    `${prop}.trustStore`,
  );
  draft.set(Key.restClientCertificates, clientCertificates, `${prop}.clientCertificates`);
  for (const key of [keys.keyStorePassword, keys.keyPassword, keys.trustStorePassword])
    deferSecret(draft, key, password, `${prop}.password`);
}

function setter(draft: Draft, deferred: boolean): (key: string, value: string, prop: string) => void {
  return (key, value, prop) => {
    if (deferred) draft.defer({ key, value, prop });
    else draft.set(key, value, prop);
  };
}

function pathOf(draft: Draft, file: SecretFile, prop: string): string {
  if (typeof file === 'string') return file;
  if (draft.target === 'yarn') refuseSecret(draft, prop, 'a path');
  draft.secretFiles.push(file);
  return `${secretFolder(file.secret)}/${file.key}`;
}
