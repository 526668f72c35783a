import { HADOOP_SCHEMES, parseScheme } from '../../flink/file-systems';
import { isOfficialImage, LIB_FOLDER } from '../../flink/image';
import { listCodeUris } from '../../model/job';
import { isFromProps, type Plan, type PropsPlan } from '../../model/plan';
import { PREPARED_JARS_VOLUME } from '../../model/pod/names';
import { isWithin } from '../../model/pod/paths';
import { findMainContainer, findVolumeAt, hasOwnCommand, type Pod } from '../../model/pod/pod';
import { kubernetesTarget } from '../../model/target';
import { durableDirectories } from '../common/durable-directories';
import type { Rule } from '../common/rule';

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
    const target = kubernetesTarget(plan);
    const pod = target?.pods.jobManager;
    const use = listUris(plan).find(({ uri }) => HADOOP_SCHEMES.includes(parseScheme(uri) ?? ''));
    if (!pod || !use) return;

    // A container with a command of its own may download the jars before it starts Flink.
    const isOfficial = isOfficialImage(target.image) && (isFromProps(plan) || !hasOwnCommand(pod));
    if (isFromProps(plan) ? propsProvideHadoop(plan, pod, isOfficial) : filesMayProvideHadoop(plan, pod)) return;
    // Props can declare that the user's own image has Hadoop, and should. Files have no way to say that.
    const severityForOwnImage = isFromProps(plan) ? 'warning' : 'info';
    yield {
      severity: isOfficial ? 'error' : severityForOwnImage,
      key: use.key,
      message: `${use.uri} needs Hadoop's jars, ${isOfficial ? 'and the official image has none' : 'and nothing says that the image has them'}`,
      help: isFromProps(plan)
        ? 'name them in extraJars, or use an image with them and set hadoop.classPath'
        : 'use an image with them, and set HADOOP_CLASSPATH',
    };
  },
};

function listUris(plan: Plan): { uri: string; key?: string }[] {
  const { job } = plan;
  const jobUris = job ? [...listCodeUris(job), ...(job.fromSavepoint ? [job.fromSavepoint] : [])] : [];
  return [...durableDirectories(plan), ...jobUris.map((uri) => ({ uri }))];
}

function propsProvideHadoop({ provenance }: PropsPlan, pod: Pod, isOfficial: boolean): boolean {
  const main = findMainContainer(pod);
  const classPath = main?.env?.find(({ name }) => name === 'HADOOP_CLASSPATH')?.value;
  const isMounted = typeof classPath === 'string' && classPath.split(':').some((path) => findVolumeAt(pod, path));
  const mountsJars = main?.volumeMounts?.some(
    ({ name, mountPath }) => name !== PREPARED_JARS_VOLUME && isWithin(mountPath, LIB_FOLDER),
  );
  return [
    classPath !== undefined && (isMounted || !isOfficial),
    mountsJars,
    provenance.props.extraJars?.some((jar) => /hadoop|\*/i.test(jar)),
  ].some(Boolean);
}

/** Files can provide the jars in ways that we cannot follow, so any sign of that is accepted. */
function filesMayProvideHadoop({ config }: Plan, pod: Pod): boolean {
  const main = findMainContainer(pod);
  const hasClassPath = main?.env?.some(({ name }) => name === 'HADOOP_CLASSPATH');
  const mountsJars = main?.volumeMounts?.some(({ mountPath }) => isWithin(mountPath, LIB_FOLDER));
  return [hasClassPath, mountsJars, main?.envFrom, 'containerized.master.env.HADOOP_CLASSPATH' in config].some(Boolean);
}
