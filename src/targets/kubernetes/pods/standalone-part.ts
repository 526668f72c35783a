import { createHash } from 'node:crypto';
import { highAvailabilityKind } from '../../../flink/config-queries';
import { findBoolean } from '../../../flink/configuration';
import { CONF_FOLDER } from '../../../flink/image';
import { Key } from '../../../flink/keys';
import type { StandaloneJob } from '../../../model/job';
import { mergePods } from '../../../model/pod/merge';
import { CONF_VOLUME, type Pod } from '../../../model/pod/pod';
import { escapeVariableReferences, inMainContainer, mountedVolume } from '../../../model/pod/pod-parts';
import { formatCpuQuantity, formatQuantity } from '../../../model/pod/quantity';
import { listFlinkPorts } from '../../../model/ports';
import type { Fields } from '../../../props/kubernetes';
import type { PodContext } from './pod-context';

/** The fields that Flink adds to a pod in native mode, and that a standalone pod has to bring itself. */
export function standalonePart(
  context: PodContext,
  size: { readonly bytes: number; readonly cpu: number },
  job: StandaloneJob | undefined,
): Pod {
  const { draft, props, role } = context;
  const resources = { cpu: formatCpuQuantity(size.cpu), memory: formatQuantity(size.bytes) };
  return mergePods(
    inMainContainer(
      {
        args: role === 'jobManager' ? jobManagerArguments(context, job) : taskManagerArguments(),
        resources: { requests: resources, limits: resources },
        ...buildProbes(context),
      },
      props.hostNetwork ? { hostNetwork: true, dnsPolicy: 'ClusterFirstWithHostNet' } : {},
    ),
    // The mount is read-only, so that the image's entrypoint cannot rewrite the planned configuration.
    mountedVolume(
      CONF_VOLUME,
      { configMap: { name: `${draft.clusterId}-config` } },
      { mountPath: CONF_FOLDER, readOnly: true },
    ),
  );
}

function taskManagerArguments(): string[] {
  return ['taskmanager', `-D${Key.address.taskManager}=$(POD_IP)`];
}

/** Under HA, each JobManager has to publish its own address, because the Service also leads to the standby ones. */
function jobManagerArguments({ draft }: PodContext, job: StandaloneJob | undefined): string[] {
  const hasHa = highAvailabilityKind(draft) !== undefined;
  if (!job) return hasHa ? ['jobmanager', '$(POD_IP)'] : ['jobmanager'];
  // The address is a property and not `--host`. Flink 2 has no such flag, and would pass it on to the job.
  const haArguments = [`-D${Key.address.jobManager}=$(POD_IP)`, '--job-id', deriveJobId(draft.clusterId)];
  return ['standalone-job', ...(hasHa ? haArguments : []), ...jobArguments(job).map(escapeVariableReferences)];
}

/** HA stores a job's checkpoints under its id, so the id must be the same at every start of this cluster. */
function deriveJobId(clusterId: string): string {
  return createHash('sha256').update(clusterId).digest('hex').slice(0, 32);
}

function jobArguments(job: StandaloneJob): string[] {
  const { fromSavepoint, allowNonRestoredState, args } = job;
  return [
    ...codeArguments(job),
    ...(fromSavepoint ? ['--fromSavepoint', fromSavepoint] : []),
    ...(allowNonRestoredState ? ['--allowNonRestoredState'] : []),
    ...(args.length > 0 ? ['--', ...args] : []),
  ];
}

function codeArguments(job: StandaloneJob): string[] {
  const mainClass = job.mainClass ? ['--job-classname', job.mainClass] : [];
  switch (job.kind) {
    case 'jar':
      return ['--jars', job.jar, ...mainClass];
    case 'classPath':
      return mainClass;
  }
}

function buildProbes({ draft, role }: PodContext): Fields {
  const ports = listFlinkPorts(draft).filter((port) => port.role === role);
  const rpcPort = ports.find(({ name }) => name === 'rpc')?.first;
  const restPort = ports.find(({ name }) => name === 'rest')?.first;
  if (rpcPort === undefined) return {};

  const rpcIsOpen = { tcpSocket: { port: rpcPort } };
  const probes = {
    startupProbe: { ...rpcIsOpen, periodSeconds: 2, failureThreshold: 150 },
    // This waits two minutes, so that Flink's own heartbeat timeout decides about a long garbage collection pause.
    livenessProbe: { ...rpcIsOpen, periodSeconds: 20, timeoutSeconds: 10, failureThreshold: 6 },
  };
  if (restPort === undefined) return probes;

  // The kubelet has no client certificate, so with TLS the probe only opens a TCP connection.
  const isPlainHttp = findBoolean(draft, Key.tls.rest.enabled) === false;
  const restAnswers = isPlainHttp
    ? { httpGet: { path: '/config', port: restPort } }
    : { tcpSocket: { port: restPort } };
  return { ...probes, readinessProbe: { ...restAnswers, periodSeconds: 5, timeoutSeconds: 5 } };
}
