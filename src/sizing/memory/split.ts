import { UnreadableValueError, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import type { Role } from '../../flink/memory-keys';
import type { FlinkVersion } from '../../flink/version';
import { parseSizingInput } from '../common/input';
import { splitCutoffJobManagerInContainer, splitCutoffTaskManagerInContainer } from './cutoff-container';
import { splitCutoffJobManagerStandalone, splitCutoffTaskManagerStandalone } from './cutoff-standalone';
import { splitJobManager } from './job-manager';
import { MemorySplitError } from './parts';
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
  const configuration = parseSizingInput(input);
  return splitOrRefusal(configuration, () => taskManagerSplit(configuration, input.containerized ?? false));
}

/** How Flink splits a JobManager's memory, to the byte, or why it refuses to. */
export function jobManagerMemory(input: MemoryInput): JobManagerMemoryResult {
  const configuration = parseSizingInput(input);
  return splitOrRefusal(configuration, () => jobManagerSplit(configuration, input.containerized ?? false));
}

export type Split<Result extends MemoryResult = MemoryResult> = Exclude<Result, MemoryRefusal>;

export function usesCutoffModel(version: FlinkVersion, role: Role): boolean {
  return !supports(version, role === 'taskManager' ? 'taskManagerProcessModel' : 'jobManagerProcessModel');
}

export function taskManagerSplit(configuration: Configuration, containerized: boolean): Split<TaskManagerMemoryResult> {
  if (!usesCutoffModel(configuration.version, 'taskManager')) return splitTaskManager(configuration, containerized);
  return containerized
    ? splitCutoffTaskManagerInContainer(configuration)
    : splitCutoffTaskManagerStandalone(configuration);
}

export function jobManagerSplit(configuration: Configuration, containerized: boolean): Split<JobManagerMemoryResult> {
  if (!usesCutoffModel(configuration.version, 'jobManager')) return splitJobManager(configuration, containerized);
  return containerized
    ? splitCutoffJobManagerInContainer(configuration)
    : splitCutoffJobManagerStandalone(configuration);
}

/** Runs `split`. If Flink would refuse the settings, it returns the reason instead of throwing. */
export function splitOrRefusal<Result>({ config }: Configuration, split: () => Result): Result | MemoryRefusal {
  try {
    return split();
  } catch (error) {
    if (error instanceof UnreadableValueError) return { ok: false, reason: error.message, keys: [error.key] };
    if (!(error instanceof MemorySplitError)) throw error;
    const keys = error.keys.filter((key): key is string => key !== undefined && Object.hasOwn(config, key));
    return { ok: false, reason: error.message, keys: [...new Set(keys)] };
  }
}
