import { UnreadableValue, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import type { Role } from '../../flink/memory-keys';
import type { FlinkVersion } from '../../flink/version';
import { configurationOf } from '../input';
import { cutJobManager, cutTaskManager } from './cutoff-container';
import { scriptJobManager, scriptTaskManager } from './cutoff-standalone';
import { splitJobManager } from './job-manager';
import { Misfit } from './parts';
import { splitTaskManager } from './task-manager';
import type {
  JobManagerMemoryResult,
  MemoryInput,
  MemoryRefusal,
  MemoryResult,
  TaskManagerMemoryResult,
} from './types';

/** How Flink splits a TaskManager's memory, to the byte, or why it refuses to. */
export function taskManagerMemory(input: MemoryInput): TaskManagerMemoryResult {
  const configuration = configurationOf(input);
  return verdict(configuration, () => taskManagerSplit(configuration, input.containerized ?? false));
}

/** How Flink splits a JobManager's memory, to the byte, or why it refuses to. */
export function jobManagerMemory(input: MemoryInput): JobManagerMemoryResult {
  const configuration = configurationOf(input);
  return verdict(configuration, () => jobManagerSplit(configuration, input.containerized ?? false));
}

export type Split<Result extends MemoryResult = MemoryResult> = Exclude<Result, MemoryRefusal>;

export function usesCutoff(version: FlinkVersion, role: Role): boolean {
  return !supports(version, role === 'taskManager' ? 'taskManagerProcessModel' : 'jobManagerProcessModel');
}

export function taskManagerSplit(configuration: Configuration, containerized: boolean): Split<TaskManagerMemoryResult> {
  if (!usesCutoff(configuration.version, 'taskManager')) return splitTaskManager(configuration, containerized);
  return containerized ? cutTaskManager(configuration) : scriptTaskManager(configuration);
}

export function jobManagerSplit(configuration: Configuration, containerized: boolean): Split<JobManagerMemoryResult> {
  if (!usesCutoff(configuration.version, 'jobManager')) return splitJobManager(configuration, containerized);
  return containerized ? cutJobManager(configuration) : scriptJobManager(configuration);
}

/** The split, or the refusal that working it out ends in. */
export function verdict<Result>({ config }: Configuration, split: () => Result): Result | MemoryRefusal {
  try {
    return split();
  } catch (error) {
    if (error instanceof UnreadableValue) return { ok: false, reason: error.message, keys: [error.key] };
    if (!(error instanceof Misfit)) throw error;
    const keys = error.keys.filter((key): key is string => key !== undefined && Object.hasOwn(config, key));
    return { ok: false, reason: error.message, keys: [...new Set(keys)] };
  }
}
