import { roundUp } from '../flink/units';

/** How a YARN scheduler rounds a request, in bytes. */
export interface Allocation {
  readonly scheduler: 'capacity' | 'fair';
  readonly minimum: number;
  /** The fair scheduler rounds up to a multiple of this. The capacity scheduler rounds to a multiple of `minimum`. */
  readonly increment: number;
  readonly maximum?: number;
}

export function allocationStep({ scheduler, minimum, increment }: Allocation): number {
  return scheduler === 'fair' ? increment : minimum;
}

/** Returns the size in bytes of the container that YARN grants for a requested size. */
export function computeGrantedContainerSize(request: number, allocation: Allocation): number {
  const rounded = roundUp(Math.max(request, allocation.minimum), allocationStep(allocation));
  return Math.max(request, Math.min(rounded, allocation.maximum ?? Infinity));
}
