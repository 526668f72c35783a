import { UnreadableValueError, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import type { Role } from '../../flink/memory-keys';
import type { FlinkVersion } from '../../flink/version';
import { parseSizingInput } from '../common/input';
import { splitLegacyContainerJobManagerMemory, splitLegacyContainerTaskManagerMemory } from './cutoff-container';
import { splitLegacyStandaloneJobManagerMemory, splitLegacyStandaloneTaskManagerMemory } from './cutoff-standalone';
import { splitJobManagerMemoryInProcessModel } from './job-manager';
import { MemorySplitError } from './parts';
import { splitTaskManagerMemoryInProcessModel } from './task-manager';
import type {
  JobManagerMemoryResult,
  MemoryInput,
  MemoryRefusal,
  MemoryResult,
  TaskManagerMemoryResult,
} from './types';

/**
 * Computes how Flink splits a TaskManager's memory into pools, exact to the byte. If Flink would refuse the settings,
 * the result gives the reason instead.
 */
export function taskManagerMemory(input: MemoryInput): TaskManagerMemoryResult {
  const configuration = parseSizingInput(input);
  return runSplitAndCatchRefusal(configuration, () =>
    splitTaskManagerMemoryOrThrow(configuration, input.containerized ?? false),
  );
}

/**
 * Computes how Flink splits a JobManager's memory into pools, exact to the byte. If Flink would refuse the settings,
 * the result gives the reason instead.
 */
export function jobManagerMemory(input: MemoryInput): JobManagerMemoryResult {
  const configuration = parseSizingInput(input);
  return runSplitAndCatchRefusal(configuration, () =>
    splitJobManagerMemoryOrThrow(configuration, input.containerized ?? false),
  );
}

export type Split<Result extends MemoryResult = MemoryResult> = Exclude<Result, MemoryRefusal>;

export function usesCutoffModel(version: FlinkVersion, role: Role): boolean {
  return !supports(version, role === 'taskManager' ? 'taskManagerProcessModel' : 'jobManagerProcessModel');
}

export function splitTaskManagerMemoryOrThrow(
  configuration: Configuration,
  containerized: boolean,
): Split<TaskManagerMemoryResult> {
  if (!usesCutoffModel(configuration.version, 'taskManager'))
    return splitTaskManagerMemoryInProcessModel(configuration, containerized);
  return containerized
    ? splitLegacyContainerTaskManagerMemory(configuration)
    : splitLegacyStandaloneTaskManagerMemory(configuration);
}

export function splitJobManagerMemoryOrThrow(
  configuration: Configuration,
  containerized: boolean,
): Split<JobManagerMemoryResult> {
  if (!usesCutoffModel(configuration.version, 'jobManager'))
    return splitJobManagerMemoryInProcessModel(configuration, containerized);
  return containerized
    ? splitLegacyContainerJobManagerMemory(configuration)
    : splitLegacyStandaloneJobManagerMemory(configuration);
}

/** Runs `split`. If Flink would refuse the settings, it returns the reason instead of throwing. */
export function runSplitAndCatchRefusal<Result>(
  { config }: Configuration,
  split: () => Result,
): Result | MemoryRefusal {
  try {
    return split();
  } catch (error) {
    if (error instanceof UnreadableValueError) return { ok: false, reason: error.message, keys: [error.key] };
    if (!(error instanceof MemorySplitError)) throw error;
    const keys = error.keys.filter((key): key is string => key !== undefined && Object.hasOwn(config, key));
    return { ok: false, reason: error.message, keys: [...new Set(keys)] };
  }
}
