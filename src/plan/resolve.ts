import { dialectForVersion } from '../flink/conf-file';
import { parseVersion } from '../flink/version';
import { setClassLoading } from './concerns/class-loading';
import { setDiagnostics } from './concerns/diagnostics';
import { setEnvironment } from './concerns/environment';
import { setHighAvailability } from './concerns/high-availability';
import { resolveLayout, type Layout } from './concerns/job';
import { setJvmOptions } from './concerns/jvm-options';
import { setLogging } from './concerns/logging';
import { setMemory } from './concerns/memory';
import { setMetrics } from './concerns/metrics';
import { setNetworkPreset } from './concerns/network-preset';
import { setRestartStrategy } from './concerns/restart';
import { setSecurity } from './concerns/security';
import { setState } from './concerns/state';
import { Draft } from './draft';
import type { Plan, Target } from './plan';
import type { FlinkProps } from '../props/flink';
import { planRoles } from './roles';

/** What turns the props of every target into settings, in this order. */
const CONCERNS: readonly ((draft: Draft, props: FlinkProps, layout: Layout) => void)[] = [
  setMemory,
  setState,
  setRestartStrategy,
  setHighAvailability,
  setSecurity,
  setClassLoading,
  setNetworkPreset,
  setDiagnostics,
  setMetrics,
  setLogging,
  setEnvironment,
  setJvmOptions,
];

/** Which construct a plan is for. */
export interface Identity {
  readonly id: string;
  readonly path: string;
}

/** A draft with all that the targets share. A target adds its own, and then calls `finish`. */
export function start(target: Target, { id }: Identity, props: FlinkProps): { draft: Draft; layout: Layout } {
  const draft = new Draft(parseVersion(props.flinkVersion), target, props.clusterId ?? kebabCase(id), props.config);
  if (draft.clusterId === '')
    draft.refuse('clusterId', `the id "${id}" has no letter or digit to name the cluster by`, 'set clusterId');
  const layout = resolveLayout(draft, props);
  for (const concern of CONCERNS) concern(draft, props, layout);
  return { draft, layout };
}

export function finish(
  draft: Draft,
  { slots, taskManagers, job }: Layout,
  { path }: Identity,
  props: FlinkProps,
): Plan {
  const {
    version,
    target,
    clusterId,
    containerized,
    config,
    origins,
    propOf,
    deferred,
    conflicts,
    unsupported,
    ports,
    confFiles,
  } = draft;
  const { states = 1, operators = 1 } = props.state?.rocksdb ?? {};
  return {
    name: path,
    version,
    target,
    clusterId,
    containerized,
    dialect: dialectForVersion(version),
    config,
    origins,
    propOf,
    deferred,
    conflicts,
    unsupported,
    ports,
    confFiles,
    ...planRoles(draft, containerized, {
      jobManager: { cpu: props.jobManager?.cpu ?? 1, replicas: props.jobManager?.replicas ?? 1 },
      taskManager: { cpu: props.taskManager?.cpu ?? slots, replicas: taskManagers },
    }),
    plainVariables: Object.keys(props.env ?? {}).filter((name) => typeof props.env?.[name] === 'string'),
    slots,
    job,
    rocksDb: { states, operators },
    sidecarFiles: draft.sidecarFiles,
    lib: draft.lib,
    metrics: draft.metrics,
    notes: draft.notes,
    suppressions: props.suppress ?? [],
  };
}

/** `OrdersEU` gives `orders-eu`. Stored state is found by this name, so it must never change. */
export function kebabCase(id: string): string {
  const words = id
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1-$2')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('-') ?? '';
}
