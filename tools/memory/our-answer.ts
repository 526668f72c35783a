import { jobManagerMemory, taskManagerMemory } from '../../src/sizing';
import type { MemoryAnswer } from './ask-flink';
import type { MemoryQuestion } from './random-config';

/** The calculator's answer, cut down to what Flink's answer tells. */
export function ourAnswer(question: MemoryQuestion, flinks: MemoryAnswer): MemoryAnswer {
  const result = (question.role === 'taskManager' ? taskManagerMemory : jobManagerMemory)(question);
  if (!result.ok) return null;

  // For this JobManager, Flink's code gives the heap alone; the YARN tests see the whole command.
  const isHeapAlone = result.model === 'cutoff' && question.role === 'jobManager' && question.containerized;
  const jvmArgs = (isHeapAlone ? result.jvmArgs.slice(-1) : result.jvmArgs).join(' ');
  const sizes = Object.entries({ ...result.pools, totalProcess: result.totalProcess });
  const told = flinks?.sizes;
  return told ? { jvmArgs, sizes: Object.fromEntries(sizes.filter(([name]) => name in told)) } : { jvmArgs };
}
