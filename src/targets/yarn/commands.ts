// The conf file holds every setting. The commands repeat the few that people look for on a command line, and take them
// from the same configuration, so the two cannot differ. Each command keeps to one family of flags, because Flink
// silently ignores `-D` beside `-m yarn-cluster`, and ignores the `-y` options beside `-t`.
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import { MemoryKey, ROLES, type Role } from '../../flink/memory-keys';
import { formatSize, MIB, parseSize } from '../../flink/units';
import type { SubmittedJob } from '../../model/job';
import { processSizeKey } from '../../sizing/memory/repair';
import {
  applicationAction,
  listAssignments,
  optionIfSet,
  type CommandOption,
  type FlinkCommand,
} from '../common/script-values';
import type { YarnDeployment } from './build';

const DETACHED: CommandOption = { flag: '-d' };

export function perJobCommand(deployment: YarnDeployment, job: SubmittedJob): FlinkCommand {
  const { version, taskManager, target } = deployment;
  const containerCount = supports(version, 'yarnContainerCountFlag') ? taskManager.replicas : undefined;
  return {
    program: 'flink',
    action: 'run -m yarn-cluster',
    options: [
      ...clusterOptions(deployment, '-y'),
      ...optionIfSet('-yn', containerCount),
      ...optionIfSet('-p', job.parallelism),
      ...(target.detached ? [DETACHED] : []),
    ],
    job,
  };
}

export function applicationCommand(deployment: YarnDeployment, job: SubmittedJob): FlinkCommand {
  const sizeKeys = ROLES.flatMap((role) => listSizeKeys(deployment, role));
  const assignments = listAssignments(deployment, [Key.yarn.queue, Key.yarn.name, ...sizeKeys, Key.slots]);
  return {
    program: 'flink',
    action: `${applicationAction(deployment.version)} -t yarn-application`,
    options: [
      ...assignments.map((value) => ({ flag: '-D', value, isAttached: true })),
      ...optionIfSet('-p', job.parallelism),
    ],
    job,
  };
}

export function startSessionCommand(deployment: YarnDeployment): FlinkCommand {
  // If the script goes on to submit a job to the session, starting the session must not block it.
  const isDetached = deployment.target.detached || deployment.job !== undefined;
  return {
    program: 'yarn-session.sh',
    options: [...(isDetached ? [DETACHED] : []), ...clusterOptions(deployment, '-')],
  };
}

/** Submits the planned job to a running session. Without a planned job, the script passes on its own arguments. */
export function sessionJobCommand({ job, target }: YarnDeployment): FlinkCommand {
  const options = job ? [...optionIfSet('-p', job.parallelism), ...(target.detached ? [DETACHED] : [])] : [];
  return { program: 'flink', options, job };
}

/** The options that describe a new cluster. `yarn-session.sh` has `-qu`, for example, where `flink run` has `-yqu`. */
function clusterOptions(deployment: YarnDeployment, prefix: '-y' | '-'): CommandOption[] {
  const { version, target, slotsPerTaskManager } = deployment;
  const nodeLabelFlag = supports(version, 'yarnOptionsInConf') ? undefined : target.nodeLabel;
  return [
    ...optionIfSet(`${prefix}qu`, target.queue),
    ...optionIfSet(`${prefix}nm`, target.name),
    ...memoryOptions(deployment, 'jobManager', `${prefix}jm`, `${prefix}D`),
    ...memoryOptions(deployment, 'taskManager', `${prefix}tm`, `${prefix}D`),
    ...optionIfSet(`${prefix}s`, slotsPerTaskManager),
    ...optionIfSet(`${prefix}nl`, nodeLabelFlag),
    ...target.shipFileFlags.flatMap((path) => optionIfSet(`${prefix}t`, path)),
  ];
}

/** The size flag sets the total process size. A process that is sized by its pools gets those as properties instead. */
function memoryOptions(
  deployment: YarnDeployment,
  role: Role,
  sizeFlag: string,
  propertyFlag: string,
): CommandOption[] {
  const { version, config } = deployment;
  const bytes = parseSize(config[processSizeKey({ version, role })] ?? '');
  if (bytes && bytes % MIB === 0) return [{ flag: sizeFlag, value: formatSize(bytes) }];
  return listAssignments(deployment, listSizeKeys(deployment, role)).map((value) => ({ flag: propertyFlag, value }));
}

/** The keys that may decide how large a role's process is. */
function listSizeKeys({ config }: YarnDeployment, role: Role): string[] {
  const { process, flink, heapSize } = MemoryKey[role];
  if (process in config) return [process];
  const { jobManager, taskManager } = MemoryKey;
  const pools = role === 'jobManager' ? [jobManager.heap] : [taskManager.taskHeap, taskManager.managed];
  return [flink, heapSize, ...pools];
}
