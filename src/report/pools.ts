import type { Role } from '../flink/memory-keys';
import { MIB } from '../flink/units';
import type { CompleteDeployment } from '../model/deployment';
import { yarnTarget } from '../model/target';
import { PART_NAMES, type PartName } from '../sizing/memory/parts';
import type { Split } from '../sizing/memory/split';

/** One memory pool of a process, as a row in a table or a segment of a bar. */
export interface Slice {
  readonly pool: PartName | 'unused';
  readonly name: string;
  readonly bytes: number;
  /** The key that decides its size. It is absent for a pool that takes what the others leave. */
  readonly key?: string;
}

export function processSlices({ pools, decidedBy }: Split): Slice[] {
  return (Object.entries(pools) as [PartName, number][]).map(([pool, bytes]) => ({
    pool,
    name: PART_NAMES[pool],
    bytes,
    key: (decidedBy as Partial<Record<PartName, string>>)[pool],
  }));
}

/** The pools of a role's process, and one more slice if its container is larger than the process. */
export function containerSlices(deployment: CompleteDeployment, role: Role): Slice[] {
  const { memory, container } = deployment[role];
  if (!memory.ok) return [];
  const bytes = container - memory.totalProcess;
  const name = yarnTarget(deployment) ? 'rounding by YARN' : 'room for the JVM itself';
  return [...processSlices(memory), ...(bytes >= MIB ? [{ pool: 'unused' as const, name, bytes }] : [])];
}
