import type { Changes } from '../../flink/configuration';
import type { Role } from '../../flink/memory-keys';
import { formatSize, MIB, parseSize, roundUp } from '../../flink/units';
import { STANDALONE_SHARE } from '../../plan/concerns/memory';
import type { Plan } from '../../plan/plan';
import { Misfit } from '../../sizing/memory/parts';
import {
  LEAST_HEAP,
  processKey,
  repair,
  tryChanges,
  usableHeap,
  withUsableHeap,
  type Process,
} from '../../sizing/memory/repair';
import { usesCutoff } from '../../sizing/memory/split';
import { instruction } from '../wording';

export function processOf({ version, config, containerized }: Plan, role: Role): Process {
  return { version, config, containerized, role };
}

/** `changes`, and whatever else it takes for the role to start with a usable heap. Its size stays if it can. */
export function madeToFit(process: Process, changes: Changes): Changes {
  const working = repair(process, changes);
  const split = tryChanges(process, working);
  return split instanceof Misfit || usableHeap(split) >= LEAST_HEAP
    ? working
    : (withUsableHeap(process, working) ?? working);
}

/** What to write for these changes. Where the `memory` prop is more than the key that it sets, that is allowed for. */
export function memoryInstruction(plan: Plan, role: Role, changes: Changes): string {
  const key = processKey({ version: plan.version, role });
  const size = parseSize(changes[key] ?? '');
  const isScaled =
    plan.target === 'standalone' &&
    usesCutoff(plan.version, role) &&
    key in plan.propOf &&
    plan.origins[key]?.kind !== 'config';
  return instruction(
    plan,
    isScaled && size ? { ...changes, [key]: formatSize(roundUp(size / STANDALONE_SHARE, MIB)) } : changes,
  );
}
