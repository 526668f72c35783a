import { Key } from '../../flink/keys';
import { KRB5_FOLDER } from '../../model/pod/paths';
import type { FlinkProps } from '../../props/flink';
import type { KerberosProps, RestTlsStores } from '../../props/security';
import type { Draft } from '../draft/draft';
import { deferSecret, recordSecretFileAndGetPath } from '../draft/secrets';

export function setSecurity(draft: Draft, { security = {}, secretConfig = {} }: FlinkProps): void {
  if (security.kerberos) setKerberos(draft, security.kerberos);
  if (security.tls?.internal) setTls(draft, 'internal', security.tls.internal);
  if (security.tls?.rest) setTls(draft, 'rest', security.tls.rest);
  for (const [key, value] of Object.entries(secretConfig)) deferSecret(draft, key, value, `secretConfig['${key}']`);
}

function setKerberos(draft: Draft, { principal, keytab, contexts, krb5ConfigMap }: KerberosProps): void {
  const prop = 'security.kerberos';
  const keytabPath = recordSecretFileAndGetPath(draft, keytab, `${prop}.keytab`);
  if (draft.traits.hidesKeytabFromClient(draft.version)) {
    draft.set(Key.kubernetes.copiesKeytab, false, prop);
    draft.defer(Key.kerberos.keytab, keytabPath, `${prop}.keytab`);
    draft.defer(Key.kerberos.principal, principal, `${prop}.principal`);
  } else {
    draft.set(Key.kerberos.keytab, keytabPath, `${prop}.keytab`);
    draft.set(Key.kerberos.principal, principal, `${prop}.principal`);
  }
  draft.set(Key.kerberos.contexts, contexts?.join(','), `${prop}.contexts`);
  draft.setDefault(Key.kerberos.ticketCache, false);
  if (krb5ConfigMap) draft.addJvmOptions(`-Djava.security.krb5.conf=${KRB5_FOLDER}/krb5.conf`);
}

function setTls(draft: Draft, side: 'internal' | 'rest', stores: RestTlsStores): void {
  const keys = Key.tls[side];
  const prop = `security.tls.${side}`;
  if (side === 'rest' && draft.traits.hidesRestTlsFromClient) draft.defer(keys.enabled, 'true', prop);
  else draft.set(keys.enabled, 'true', prop);

  const keyStore = recordSecretFileAndGetPath(draft, stores.keyStore, `${prop}.keyStore`);
  const trustStore = stores.trustStore
    ? recordSecretFileAndGetPath(draft, stores.trustStore, `${prop}.trustStore`)
    : keyStore;
  draft.set(keys.keyStore, keyStore, `${prop}.keyStore`);
  draft.set(keys.trustStore, trustStore, `${prop}.trustStore`);
  draft.set(Key.restClientCertificates, stores.clientCertificates, `${prop}.clientCertificates`);
  for (const key of [keys.keyStorePassword, keys.keyPassword, keys.trustStorePassword]) {
    deferSecret(draft, key, stores.password, `${prop}.password`);
  }
}
