import { createHash } from 'node:crypto';
import { getBoolean, ifReadable } from '../../flink/configuration';
import { toLocalPath } from '../../flink/file-systems';
import { Key } from '../../flink/keys';
import { highAvailabilityKind } from '../concerns/high-availability';
import type { RolePlan } from '../plan';
import type { JobProps } from '../../props/flink';
import type { PodContext } from './context';
import { mergePods } from './merge';
import { CONF_FOLDER } from './paths';
import { CONF_VOLUME, inMainContainer, escapeVariableReferences, mountedVolume, formatQuantity, type Pod } from './pod';

/** What Flink adds to a pod in native mode, and we must in standalone: its command, size, conf and probes. */
export function standalonePod(context: PodContext, { container, cpu }: RolePlan): Pod {
  const { draft, props, role } = context;
  const size = { cpu: cpuQuantity(cpu), memory: formatQuantity(container) };
  return mergePods(
    inMainContainer(
      {
        args: role === 'jobManager' ? jobManagerArgs(context) : taskManagerArgs(),
        resources: { requests: size, limits: size },
        ...probes(context),
      },
      props.hostNetwork ? { hostNetwork: true, dnsPolicy: 'ClusterFirstWithHostNet' } : {},
    ),
    // Read-only, so that the image's entrypoint cannot rewrite what was planned.
    mountedVolume(
      CONF_VOLUME,
      { configMap: { name: `${draft.clusterId}-config` } },
      { mountPath: CONF_FOLDER, readOnly: true },
    ),
  );
}

/** The same for a cluster id in every run, so that HA finds the job's checkpoints again. */
function jobIdOf(clusterId: string): string {
  return createHash('sha256').update(clusterId).digest('hex').slice(0, 32);
}

function cpuQuantity(cores: number): string {
  return Number.isInteger(cores) ? String(cores) : `${Math.max(1, Math.round(cores * 1000))}m`;
}

function taskManagerArgs(): string[] {
  return ['taskmanager', `-D${Key.address.taskManager}=$(POD_IP)`];
}

function jobManagerArgs({ draft, props: { job } }: PodContext): string[] {
  // Under HA each JobManager has to be reachable by an address of its own. Flink 2 has no --host, and would take it and
  // all that follows for the job's arguments.
  const hasHa = highAvailabilityKind(draft) !== undefined;
  if (!job) return hasHa ? ['jobmanager', '$(POD_IP)'] : ['jobmanager'];
  return [
    'standalone-job',
    ...(hasHa ? [`-D${Key.address.jobManager}=$(POD_IP)`, '--job-id', jobIdOf(draft.clusterId)] : []),
    ...jobArgs(job).map(escapeVariableReferences),
  ];
}

function jobArgs({ jar, mainClass, fromSavepoint, allowNonRestoredState, args = [] }: JobProps): string[] {
  return [
    ...(toLocalPath(jar) === undefined ? ['--jars', jar] : []),
    ...(mainClass ? ['--job-classname', mainClass] : []),
    ...(fromSavepoint ? ['--fromSavepoint', fromSavepoint] : []),
    ...(allowNonRestoredState ? ['--allowNonRestoredState'] : []),
    ...(args.length > 0 ? ['--', ...args] : []),
  ];
}

function probes({ draft, role }: PodContext): Record<string, unknown> {
  const port = (name: string): number | undefined =>
    draft.ports.find((each) => each.role === role && each.name === name)?.first;
  const rpc = port('rpc');
  const rest = port('rest');
  if (rpc === undefined) return {};

  const alive = { tcpSocket: { port: rpc } };
  // The kubelet has no client certificate, so with TLS it only knocks.
  const isPlain = ifReadable(() => getBoolean(draft, Key.tls.rest.enabled)) === false;
  const serves = rest && (isPlain ? { httpGet: { path: '/config', port: rest } } : { tcpSocket: { port: rest } });
  return {
    startupProbe: { ...alive, periodSeconds: 2, failureThreshold: 150 },
    // Patient, so that a long GC pause is Flink's to judge.
    livenessProbe: { ...alive, periodSeconds: 20, timeoutSeconds: 10, failureThreshold: 6 },
    ...(serves && { readinessProbe: { ...serves, periodSeconds: 5, timeoutSeconds: 5 } }),
  };
}
