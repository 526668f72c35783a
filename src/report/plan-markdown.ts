import { settingName } from '../checks/common/setting-names';
import type { Review } from '../checks/engine';
import { MODULE_OPTIONS } from '../flink/java';
import { ROLE_NAMES, ROLES, type Role } from '../flink/memory-keys';
import { holdsSecret } from '../flink/secrets';
import { humanSize } from '../flink/units';
import { buffersPerChannel, computeBufferPool, countShufflesThatFit } from '../model/buffer-pool';
import { computeFootprint } from '../model/footprint';
import { findOrigin, type PropsPlan } from '../model/plan';
import { formatPort, withDistinctNames } from '../model/ports';
import type { PropsOrigin } from '../model/props-provenance';
import { computeRocksDbBudget } from '../model/rocksdb-budget';
import { kubernetesTarget, yarnTarget } from '../model/target';
import { render } from '../text/render';
import { pluralize } from '../text/words';
import { containerSlices, type Slice } from './pools';

/** The parts of `PLAN.md` that only the target can write. */
export interface Runbook {
  /** Completes the sentence "Flink 1.20 ...", for example with "as a standalone session cluster on Kubernetes". */
  readonly form: string;
  /** Markdown that says how to deploy, upgrade and stop it. */
  readonly operations: string;
}

/** Renders `PLAN.md`. Each fact has its own line and tables are not padded, so a small change gives a small diff. */
export function renderPlanMarkdown({ plan, findings, suppressed }: Review<PropsPlan>, runbook: Runbook): string {
  const { version, provenance, assumptions, job } = plan;
  const yarn = yarnTarget(plan);
  const footprint = computeFootprint(plan);
  return render('report/PLAN.md', {
    ...runbook,
    title: yarn?.name ?? provenance.clusterId,
    release: version.release,
    yarn,
    kubernetes: kubernetesTarget(plan),
    // A reviewer knows the jar by the path in the app, not by the form in which Flink receives it.
    job: job && { ...job, jar: provenance.props.job?.jar },
    notes: provenance.notes,
    slotsPerTaskManager: plan.slotsPerTaskManager,
    totalSlots: plan.slotsPerTaskManager * plan.taskManager.replicas,
    startsOnDemand: plan.containerized && !job,
    cpuUnit: yarn ? 'vcores' : 'CPU',
    footprint: { ...footprint, memory: humanSize(footprint.memory) },
    assumesRounding: assumptions.yarnLimits?.isRoundingKnown === false,
    roles: ROLES.toReversed().map((role) => roleSection(plan, role)),
    network: networkSection(plan),
    rocksDb: rocksDbSection(plan),
    ports: withDistinctNames(plan.ports).map((port) => ({
      ...port,
      role: ROLE_NAMES[port.role],
      numbers: formatPort(port),
    })),
    settings: settingRows(plan),
    findings,
    suppressed,
  });
}

function roleSection(plan: PropsPlan, role: Role): object {
  const { memory, container, cpu, replicas } = plan[role];
  const decidedBy = ({ pool, key }: Slice): object => {
    if (!key) return { note: pool === 'unused' ? '' : 'what the others leave' };
    const kind = findOrigin(plan, key)?.kind;
    return kind === 'prop' || kind === 'config' ? { key: settingName(plan, key) } : { key, note: '(default)' };
  };
  return {
    name: ROLE_NAMES[role],
    replicas,
    cpu,
    container: humanSize(container),
    refusal: memory.ok ? undefined : memory.reason,
    flags: memory.ok ? memory.jvmArgs.join(' ') : undefined,
    pools: containerSlices(plan, role).map((slice) => ({
      name: slice.name,
      size: humanSize(slice.bytes),
      ...decidedBy(slice),
    })),
  };
}

function networkSection(plan: PropsPlan): object | undefined {
  const pool = computeBufferPool(plan);
  if (!pool) return undefined;
  const need = plan.jobNeeds?.buffers;
  const fitting = need ? undefined : countShufflesThatFit(plan, pool);
  return {
    buffers: pool.buffers,
    segment: humanSize(pool.segmentSize),
    need,
    perChannel: buffersPerChannel(plan, pool),
    carried: fitting && { shuffles: pluralize(fitting.count, 'shuffle'), parallelism: fitting.parallelism },
  };
}

function rocksDbSection(plan: PropsPlan): object | undefined {
  const budget = computeRocksDbBudget(plan);
  if (!budget) return undefined;
  const { memory } = budget;
  return {
    native: humanSize(budget.nativeMemory),
    room: humanSize(budget.roomOutsideJvm),
    states: pluralize(budget.statesPerSlot, 'state'),
    perState: humanSize(memory.perState),
    shared: memory.shared && {
      scope: memory.scope,
      budget: humanSize(memory.budget),
      cache: humanSize(memory.cacheCapacity),
      writeBuffers: humanSize(memory.writeBuffers),
    },
  };
}

function settingRows({ config, deferredSettings, provenance }: PropsPlan): object[] {
  const inConfFile = Object.entries(config).map(([key, value]) => {
    const prop = findSettingProp(provenance.origins[key]);
    if (holdsSecret(key, value)) return { key, prop, note: 'hidden' };
    return { key, prop, value: value.replace(MODULE_OPTIONS.join(' '), '<module options for Java 17>') };
  });
  const deferred = deferredSettings.map(({ key, value }) => {
    const prop = provenance.propByKey[key];
    if (typeof value === 'string') return { key, prop, value, note: 'added at the start' };
    const note =
      'env' in value ? `from the variable ${value.env}` : `from the Secret ${value.secret}, key ${value.key}`;
    return { key, prop, note };
  });
  return [...inConfFile, ...deferred].sort((a, b) => (a.key < b.key ? -1 : 1));
}

function findSettingProp(origin: PropsOrigin | undefined): string | undefined {
  if (origin?.kind === 'config') return 'config';
  return origin?.kind === 'prop' ? origin.prop : undefined;
}
