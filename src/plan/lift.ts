import { isSet, getString } from '../flink/configuration';
import { Key } from '../flink/keys';
import { parseBoolean, parseFloatingPoint } from '../flink/values';
import { parseSizingInput } from '../sizing/common/input';
import type { FlinkProps } from '../props/flink';
import type { KubernetesProps } from '../props/kubernetes';

// Some keys take more than a line in the conf file: a flag, a right, a field of the pod. Where the user sets such a key
// and not its prop, the prop is filled in from it, so that the rest follows.

/** Flink's command line resets these keys to its own flags. */
export function withRestoreKeys<Props extends FlinkProps>(props: Props): Props {
  const { job } = props;
  const stated = statedIn(props);
  if (!job) return props;
  const fromSavepoint = job.fromSavepoint ?? stated(Key.restore.path);
  const allowNonRestoredState = job.allowNonRestoredState ?? parseBoolean(stated(Key.restore.ignoreUnclaimed) ?? '');
  return { ...props, job: { ...job, fromSavepoint, allowNonRestoredState } };
}

/** The keys by which native Flink makes its pods. */
export function withNativeKeys<Props extends KubernetesProps>(props: Props): Props {
  const keys = Key.kubernetes;
  const stated = statedIn(props);
  const positive = (key: string): number | undefined => {
    const number = parseFloatingPoint(stated(key) ?? '') ?? 0;
    return number > 0 ? number : undefined;
  };
  const { jobManager = {}, taskManager = {} } = props;
  const policies = ['Always', 'IfNotPresent', 'Never'] as const;
  return {
    ...props,
    image: props.image ?? stated(keys.image),
    imagePullPolicy:
      props.imagePullPolicy ??
      policies.find((policy) => policy.toLowerCase() === stated(keys.pullPolicy)?.toLowerCase()),
    hostNetwork: props.hostNetwork ?? parseBoolean(stated(keys.hostNetwork) ?? ''),
    jobManager: {
      ...jobManager,
      cpu: jobManager.cpu ?? positive(keys.cpu.jobManager),
      replicas: jobManager.replicas ?? positive(keys.jobManagers),
    },
    taskManager: { ...taskManager, cpu: taskManager.cpu ?? positive(keys.cpu.taskManager) },
  };
}

function statedIn({ flinkVersion, config = {} }: FlinkProps): (key: string) => string | undefined {
  const configuration = parseSizingInput({ flinkVersion, config });
  return (key) => (isSet(configuration, key) ? getString(configuration, key) : undefined);
}
