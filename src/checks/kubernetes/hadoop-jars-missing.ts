import { HADOOP_SCHEMES, parseScheme } from '../../flink/file-systems';
import { isOfficialImage } from '../../flink/java';
import { FLINK_HOME, isWithin } from '../../plan/kubernetes/paths';
import { findMainContainer, findVolumeAt, type Pod } from '../../plan/kubernetes/pod';
import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';
import { durableDirectories } from '../common/durable-directories';
import { isFromProps } from '../common/wording';

export const hadoopJarsMissing: Rule = {
  id: 'hadoop-jars-missing',
  summary: 'An `hdfs://` path is in use, but the pods have no Hadoop jars.',
  why: 'The official image has none, so Flink fails with "Hadoop is not in the classpath". For an image of your own it is a warning.',
  example: {
    construct: 'FlinkStandalone',
    bad: { state: { directory: 'hdfs://namenode/flink' } },
    good: {
      state: { directory: 'hdfs://namenode/flink' },
      image: 'example.com/flink-hadoop:1.20',
      hadoop: { classPath: '/opt/hadoop/lib/*' },
    },
  },

  *check(plan) {
    const pod = plan.kubernetes?.pods.jobManager;
    const jobUris = [plan.job?.jar, plan.job?.fromSavepoint].flatMap((uri) => (uri ? [{ uri, key: undefined }] : []));
    const use = [...durableDirectories(plan), ...jobUris].find(({ uri }) =>
      HADOOP_SCHEMES.includes(parseScheme(uri) ?? ''),
    );
    if (!pod || !use) return;

    const isOfficial = isOfficialImage(plan.kubernetes.image);
    if (isFromProps(plan) ? bringsHadoop(plan, pod, isOfficial) : mayBringHadoop(plan, pod)) return;
    yield {
      // Files do not say what an image of one's own holds, and have no prop to say it with.
      severity: isOfficial ? 'error' : isFromProps(plan) ? 'warning' : 'info',
      key: use.key,
      message: `${use.uri} needs Hadoop's jars, ${isOfficial ? 'and the official image has none' : 'and nothing says that the image has them'}`,
      help: isFromProps(plan)
        ? 'name them in extraJars, or use an image with them and set hadoop.classPath'
        : 'use an image with them, and set HADOOP_CLASSPATH',
    };
  },
};

function bringsHadoop({ kubernetes }: Plan, pod: Pod, isOfficial: boolean): boolean {
  const main = findMainContainer(pod);
  const classPath = main?.env?.find(({ name }) => name === 'HADOOP_CLASSPATH')?.value;
  const isMounted = typeof classPath === 'string' && classPath.split(':').some((path) => findVolumeAt(pod, path));
  const mountsJars = main?.volumeMounts?.some(
    ({ name, mountPath }) => name !== 'prepared' && isWithin(mountPath, `${FLINK_HOME}/lib`),
  );
  return [
    classPath !== undefined && (isMounted || !isOfficial),
    mountsJars,
    kubernetes?.extraJars?.some((jar) => /hadoop|\*/i.test(jar)),
  ].some(Boolean);
}

/** Files can get the jars there in ways that we cannot follow. */
function mayBringHadoop({ config }: Plan, pod: Pod): boolean {
  const main = findMainContainer(pod);
  const hasClassPath = main?.env?.some(({ name }) => name === 'HADOOP_CLASSPATH');
  const mountsJars = main?.volumeMounts?.some(({ mountPath }) => isWithin(mountPath, `${FLINK_HOME}/lib`));
  return [hasClassPath, mountsJars, main?.envFrom, 'containerized.master.env.HADOOP_CLASSPATH' in config].some(Boolean);
}
