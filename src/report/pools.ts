import type { Role } from '../flink/memory-keys';
import type { Plan } from '../plan/plan';
import { PART_NAMES, type PartName } from '../sizing/memory/parts';
import type { Split } from '../sizing/memory/split';

/** One slice of a process, for a table or a picture. */
export interface Slice {
  readonly pool: PartName | 'unused';
  readonly name: string;
  readonly bytes: number;
  /** The key that decided it; none for what is left over. */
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

/** The slices of a role's whole container, with what it has beyond Flink's process. */
export function containerSlices(plan: Plan, role: Role): Slice[] {
  const { memory, container } = plan[role];
  if (!memory.ok) return [];
  const bytes = container - memory.totalProcess;
  const name = plan.yarn ? 'rounding by YARN' : 'room for the JVM itself';
  return [...processSlices(memory), ...(bytes >= 2 ** 20 ? [{ pool: 'unused' as const, name, bytes }] : [])];
}
