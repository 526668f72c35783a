import type { Review } from '../checks/engine';
import type { Finding } from '../checks/common/rule';
import { pluralize, settingName } from '../checks/common/wording';
import { holdsSecret } from '../flink/secrets';
import { MODULE_OPTIONS } from '../flink/java';
import { ROLE_NAMES, ROLES, type Role } from '../flink/memory-keys';
import { humanSize } from '../flink/units';
import { computeBufferPool, buffersPerChannel, shufflesCarried } from '../plan/buffer-pool';
import { computeFootprint } from '../plan/footprint';
import type { Origin, Plan } from '../plan/plan';
import { formatPort } from '../plan/ports';
import { computeRocksDbBudget } from '../plan/rocksdb-budget';
import { containerSlices, type Slice } from './pools';
import { render } from '../text/render';

/** What only a target knows about its deployment. */
export interface Runbook {
  /** Such as "a standalone session cluster on Kubernetes". */
  readonly form: string;
  /** Markdown on how to deploy, upgrade and stop it. */
  readonly operations: string;
}

/** `PLAN.md`. One fact a line and no padding, so that a small change gives a small diff. */
export function planMarkdown({ plan, findings, suppressed }: Review, runbook: Runbook): string {
  const footprint = computeFootprint(plan);
  const withLines = (finding: Finding): object => {
    const [message, ...details] = finding.message.split('\n');
    return { ...finding, message, details: details.map((line) => line.trim().replace(/ {2}/, ' buffers: ')) };
  };
  return render('report/PLAN.md', {
    ...runbook,
    plan,
    title: plan.yarn?.name ?? plan.clusterId,
    cpuUnit: plan.yarn ? 'vcores' : 'CPU',
    footprint: { ...footprint, memory: humanSize(footprint.memory) },
    totalSlots: plan.slots * plan.taskManager.replicas,
    startsOnDemand: plan.containerized && !plan.job,
    assumesRounding: plan.yarn && !plan.yarn.limits.stated,
    roles: ROLES.toReversed().map((role) => roleOf(plan, role)),
    network: networkOf(plan),
    rocksDb: rocksDbOf(plan),
    ports: plan.ports.map((port) => ({ ...port, role: ROLE_NAMES[port.role], numbers: formatPort(port) })),
    settings: settingsOf(plan),
    findings: findings.map(withLines),
    suppressed: suppressed.map(withLines),
  });
}

function roleOf(plan: Plan, role: Role): object {
  const { memory, container, cpu, replicas } = plan[role];
  const decider = ({ pool, key }: Slice): object => {
    if (!key) return { note: pool === 'unused' ? '' : 'what the others leave' };
    const kind = plan.origins[key]?.kind;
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
      ...decider(slice),
    })),
  };
}

function networkOf(plan: Plan): object | undefined {
  const pool = computeBufferPool(plan);
  if (!pool) return undefined;
  const carried = plan.job?.buffers ? undefined : shufflesCarried(plan, pool);
  return {
    buffers: pool.buffers,
    segment: humanSize(pool.segment),
    need: plan.job?.buffers,
    perChannel: buffersPerChannel(plan, pool),
    carried: carried && { shuffles: pluralize(carried.count, 'shuffle'), parallelism: carried.parallelism },
  };
}

function rocksDbOf(plan: Plan): object | undefined {
  const budget = computeRocksDbBudget(plan);
  if (!budget) return undefined;
  const { memory } = budget;
  return {
    native: humanSize(budget.native),
    room: humanSize(budget.room),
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

function settingsOf({ config, origins, deferred }: Plan): object[] {
  const originOf = (origin?: Origin): object =>
    origin?.kind === 'prop' ? { prop: origin.prop } : origin?.kind === 'config' ? { prop: 'config' } : {};
  const stated = Object.entries(config).map(([key, value]) => ({
    key,
    ...(holdsSecret(key, value)
      ? { note: 'hidden' }
      : { value: value.replace(MODULE_OPTIONS.join(' '), '<module options for Java 17>') }),
    ...originOf(origins[key]),
  }));
  const added = deferred.map(({ key, value, prop }) => {
    if (typeof value === 'string') return { key, value, prop, note: 'added at the start' };
    return {
      key,
      prop,
      note: 'env' in value ? `from the variable ${value.env}` : `from the Secret ${value.secret}, key ${value.key}`,
    };
  });
  return [...stated, ...added].sort((a, b) => (a.key < b.key ? -1 : 1));
}
