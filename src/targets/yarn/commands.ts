import { supports } from '../../flink/features';
import { toLocalPath } from '../../flink/file-systems';
import { Key } from '../../flink/keys';
import { MemoryKey, ROLES, type Role } from '../../flink/memory-keys';
import { formatSize, MIB, parseSize } from '../../flink/units';
import type { JobPlan, Plan } from '../../plan/plan';
import { shellWord } from '../../text/shell-quoting';
import type { YarnPlan } from '../../plan/yarn/plan';
import { processSizeKey } from '../../sizing/memory/repair';
import { applicationAction, flag, properties, type FlinkCommand } from '../script';

// The conf file holds every setting. The commands repeat those that an operator looks for, and take them from the same
// configuration, so the two cannot differ. Flink silently ignores -D beside -m yarn-cluster, and -y options beside -t.

export function perJobCommand(plan: Plan, yarn: YarnPlan, job: JobPlan): FlinkCommand {
  const containers = supports(plan.version, 'yarnContainerCountFlag') ? plan.taskManager.replicas : undefined;
  return {
    program: 'flink',
    lines: [
      'run -m yarn-cluster',
      ...clusterFlags(plan, yarn, 'y'),
      ...flag('-yn', containers),
      ...jobLines(job, yarn.detached),
    ],
  };
}

export function applicationCommand(plan: Plan, job: JobPlan): FlinkCommand {
  const shown = [Key.yarn.queue, Key.yarn.name, ...ROLES.flatMap((role) => sizingKeys(plan, role)), Key.slots];
  return {
    program: 'flink',
    lines: [`${applicationAction(plan)} -t yarn-application`, ...properties(plan, shown), ...jobLines(job, false)],
  };
}

export function sessionCommand(plan: Plan, yarn: YarnPlan): FlinkCommand {
  // A session that is to get the planned job must give the script back.
  return {
    program: 'yarn-session.sh',
    lines: [...(yarn.detached || plan.job ? ['-d'] : []), ...clusterFlags(plan, yarn, '')],
  };
}

/** Submits to the session in `$application_id`: the planned job, or without one the script's own arguments. */
export function sessionJobCommand({ version, job }: Plan, { detached }: YarnPlan): FlinkCommand {
  const target = supports(version, 'targetFlag')
    ? `run -t yarn-session "-D${Key.yarn.applicationId}=$application_id"`
    : 'run -yid "$application_id"';
  return { program: 'flink', lines: [target, ...(job ? jobLines(job, detached) : ['"$@"'])] };
}

/** The options that `yarn-session.sh` has as they are, and `flink run` with a `y` in front. */
function clusterFlags(plan: Plan, { queue, name, nodeLabel, shipFiles }: YarnPlan, prefix: 'y' | ''): string[] {
  const memory = (role: Role, option: string): string[] => {
    const bytes = parseSize(plan.config[processSizeKey({ version: plan.version, role })] ?? '');
    // The flag sets the process size, so it would change a process that is sized from within.
    return bytes && bytes % MIB === 0
      ? flag(`-${prefix}${option}`, formatSize(bytes))
      : properties(plan, sizingKeys(plan, role), `-${prefix}D `);
  };
  const flagsOnly = supports(plan.version, 'yarnOptionsInConf')
    ? []
    : [...flag(`-${prefix}nl`, nodeLabel), ...shipFiles.flatMap((path) => flag(`-${prefix}t`, path))];
  return [
    ...flag(`-${prefix}qu`, queue),
    ...flag(`-${prefix}nm`, name),
    ...memory('jobManager', 'jm'),
    ...memory('taskManager', 'tm'),
    ...flag(`-${prefix}s`, plan.slots),
    ...flagsOnly,
  ];
}

function sizingKeys({ config }: Plan, role: Role): string[] {
  const { process, flink, heapSize } = MemoryKey[role];
  const components =
    role === 'jobManager'
      ? [MemoryKey.jobManager.heap]
      : [MemoryKey.taskManager.taskHeap, MemoryKey.taskManager.managed];
  return process in config ? [process] : [flink, heapSize, ...components];
}

function jobLines({ jar, mainClass, parallelism, args }: JobPlan, detached: boolean): string[] {
  return [
    ...flag('-p', parallelism),
    ...(detached ? ['-d'] : []),
    '"${restore[@]}"',
    ...flag('-c', mainClass),
    shellWord(localJarOf(jar) ?? jar),
    ...args.map(shellWord),
  ];
}

/** The jar's path on the machine that submits, in a form that cannot be taken for an option. */
export function localJarOf(jar: string): string | undefined {
  return toLocalPath(jar)?.replace(/^-/, './-');
}
