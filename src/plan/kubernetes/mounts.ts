import { getString } from '../../flink/configuration';
import { toLocalPath } from '../../flink/file-systems';
import { Key } from '../../flink/keys';
import type { PodContext } from './context';
import { mergePods } from './merge';
import { DUMP_FOLDER, HADOOP_CONF_FOLDER, KRB5_FOLDER, secretFolder } from './paths';
import { inMainContainer, mountedVolume, envVariable, type Pod } from './pod';

/** Keytabs and TLS stores, each Secret in a folder of its own, and `krb5.conf`. */
export function securityPod({ draft, props }: PodContext): Pod {
  const secrets = [...new Set(draft.secretFiles.map(({ secret }) => secret))];
  const krb5 = props.security?.kerberos?.krb5ConfigMap;
  return mergePods(
    ...secrets.map((secretName, index) =>
      mountedVolume(
        `secret-${index + 1}`,
        { secret: { secretName } },
        { mountPath: secretFolder(secretName), readOnly: true },
      ),
    ),
    krb5 !== undefined &&
      mountedVolume('krb5', { configMap: { name: krb5 } }, { mountPath: KRB5_FOLDER, readOnly: true }),
  );
}

export function hadoopPod({ draft, props: { hadoop = {} } }: PodContext): Pod {
  // In native mode Flink mounts the ConfigMap itself, from a key.
  const name = draft.containerized ? undefined : hadoop.configMap;
  return mergePods(
    hadoop.classPath !== undefined && inMainContainer({ env: [envVariable('HADOOP_CLASSPATH', hadoop.classPath)] }),
    name !== undefined &&
      mountedVolume('hadoop-config', { configMap: { name } }, { mountPath: HADOOP_CONF_FOLDER, readOnly: true }),
    name !== undefined && inMainContainer({ env: [envVariable('HADOOP_CONF_DIR', HADOOP_CONF_FOLDER)] }),
  );
}

export function dumpsPod({ props: { diagnostics = {} } }: PodContext): Pod | undefined {
  const writesDumps = [diagnostics.heapDump, diagnostics.jemallocProfiling].some(Boolean);
  return writesDumps && !diagnostics.directory
    ? mountedVolume('dumps', { emptyDir: {} }, { mountPath: DUMP_FOLDER })
    : undefined;
}

/** Somewhere to put a jar that a standalone JobManager fetches. In native mode Flink adds that volume itself. */
export function artifactsPod({ draft, props: { job }, role }: PodContext): Pod | undefined {
  const mountPath = getString(draft, Key.artifactDirectory);
  const fetches = !draft.containerized && role === 'jobManager' && job && toLocalPath(job.jar) === undefined;
  return fetches && mountPath ? mountedVolume('artifacts', { emptyDir: {} }, { mountPath }) : undefined;
}
