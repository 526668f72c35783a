import type { Line, SecretFile, SecretValue } from './values';

export interface SecurityProps {
  /** Without it, Flink uses a ticket cache if it finds one. */
  readonly kerberos?: KerberosProps;
  /** Without it, all traffic is plain. */
  readonly tls?: TlsProps;
}

export interface KerberosProps {
  readonly principal: Line;
  /** On YARN, a path on the machine that submits. */
  readonly keytab: SecretFile;
  /** JAAS contexts that get the login too, such as `'KafkaClient'`. Without it, Hadoop alone. */
  readonly contexts?: readonly Line[];
  /** On Kubernetes, a ConfigMap with the key `krb5.conf`. Without it, `/etc/krb5.conf`. */
  readonly krb5ConfigMap?: Line;
}

export interface TlsProps {
  /** Between Flink's own processes, each proving itself to the other. Without it, plain. */
  readonly internal?: TlsStores;
  /** For the REST API and the web UI. Without it, plain. */
  readonly rest?: RestTlsStores;
}

export interface TlsStores {
  /** On YARN, a path on every node. */
  readonly keyStore: SecretFile;
  /** Of the stores and of the key. Flink's RPC cannot take one with a double quote or a backslash. */
  readonly password: SecretValue;
  /** Without it, the key store. */
  readonly trustStore?: SecretFile;
}

export interface RestTlsStores extends TlsStores {
  /** Whether clients must show a certificate, which is the only login that Flink has. Without it, anyone may call. */
  readonly clientCertificates?: boolean;
}
