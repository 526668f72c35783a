import { getString } from '../../../flink/configuration';
import { toLocalPath } from '../../../flink/file-systems';
import { Key } from '../../../flink/keys';
import { mergePods } from '../../../model/pod/merge';
import { DUMP_FOLDER, HADOOP_CONF_FOLDER, KRB5_FOLDER, secretFolder } from '../../../model/pod/paths';
import type { Pod } from '../../../model/pod/pod';
import { envVariable, inMainContainer, mountedVolume } from '../../../model/pod/pod-parts';
import type { PodContext } from './pod-context';

/** Mounts each Secret that holds a keytab or a TLS store in a folder of its own, and mounts `krb5.conf`. */
export function securityPart({ draft, props }: PodContext): Pod {
  const secretFiles = draft.secretUses.filter(({ usedAs }) => usedAs === 'file');
  const secretNames = [...new Set(secretFiles.map(({ reference }) => reference.secret))];
  const parts = secretNames.map((secretName, index) =>
    mountedVolume(
      `secret-${index + 1}`,
      { secret: { secretName } },
      { mountPath: secretFolder(secretName), readOnly: true },
    ),
  );
  const krb5ConfigMap = props.security?.kerberos?.krb5ConfigMap;
  if (krb5ConfigMap !== undefined) {
    parts.push(
      mountedVolume('krb5', { configMap: { name: krb5ConfigMap } }, { mountPath: KRB5_FOLDER, readOnly: true }),
    );
  }
  return mergePods(...parts);
}

export function hadoopPart({ draft, props }: PodContext): Pod {
  const { classPath, configMap } = props.hadoop ?? {};
  const parts: Pod[] = [];
  if (classPath !== undefined) parts.push(inMainContainer({ env: [envVariable('HADOOP_CLASSPATH', classPath)] }));
  // In native mode a key names the ConfigMap, and Flink mounts it itself.
  if (configMap !== undefined && !draft.traits.containerized) {
    parts.push(
      mountedVolume(
        'hadoop-config',
        { configMap: { name: configMap } },
        { mountPath: HADOOP_CONF_FOLDER, readOnly: true },
      ),
      inMainContainer({ env: [envVariable('HADOOP_CONF_DIR', HADOOP_CONF_FOLDER)] }),
    );
  }
  return mergePods(...parts);
}

/** Adds a volume for heap dumps and memory profiles, unless the user has named a folder for them. */
export function dumpsPart({ props }: PodContext): Pod | undefined {
  const { heapDump = false, jemallocProfiling = false, directory } = props.diagnostics ?? {};
  if (directory || (!heapDump && !jemallocProfiling)) return undefined;
  return mountedVolume('dumps', { emptyDir: {} }, { mountPath: DUMP_FOLDER });
}

/** A standalone JobManager downloads a remote jar, and needs a volume for it. In native mode Flink adds one itself. */
export function artifactsPart({ draft, props: { job }, role }: PodContext): Pod | undefined {
  const mountPath = getString(draft, Key.artifactDirectory);
  const downloadsJar =
    !draft.traits.containerized && role === 'jobManager' && job && toLocalPath(job.jar) === undefined;
  return downloadsJar && mountPath ? mountedVolume('artifacts', { emptyDir: {} }, { mountPath }) : undefined;
}
