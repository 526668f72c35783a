import type { BufferNeed, PoolModel } from './pools';
import type { Link, Task } from './topology';

export function countChannels({ from, to, pointwise }: Link): number {
  return pointwise ? Math.max(from.parallelism, to.parallelism) : from.parallelism * to.parallelism;
}

/**
 * Returns the most buffers that one edge of the job can need on a TaskManager. The TaskManager holds `fromSlots` slots
 * of the producer's slot sharing group, and `toSlots` slots of the consumer's group.
 */
export function maxBuffersOnTaskManager(model: PoolModel, link: Link, fromSlots: number, toSlots: number): BufferNeed {
  const { from, to } = link;
  const surelyLocal = Math.max(0, fromSlots - from.group.width + from.parallelism);
  const elsewhere = areAllChannelsLocal(model, link) ? 0 : from.parallelism - surelyLocal;
  return addNeeds(
    sumBuffersOfSubtasksWithMostChannels(link, from, fromSlots, (channels) => model.partition(channels)),
    sumBuffersOfSubtasksWithMostChannels(link, to, toSlots, (channels) =>
      model.gate(channels, Math.min(channels, elsewhere)),
    ),
  );
}

/** The fewest buffers that an edge can need on all TaskManagers together, if as many channels as possible are local. */
export function minBuffersInCluster(model: PoolModel, link: Link, slots: number): number {
  const { from, to } = link;
  const nearby = Math.min(from.parallelism, from.group === to.group ? slots : slots - 1);
  const outputs = sumBuffersOfSubtasksWithMostChannels(link, from, Infinity, (channels) => model.partition(channels));
  const inputs = sumBuffersOfSubtasksWithMostChannels(link, to, Infinity, (channels) => {
    const remote = Math.max(0, channels - nearby);
    const { minimum, full } = model.gate(channels, remote);
    return { minimum: minimum - (remote > 0 ? model.extraBuffersAtStart : 0), full };
  });
  return outputs.minimum + inputs.minimum;
}

function addNeeds(a: BufferNeed, b: BufferNeed): BufferNeed {
  return { minimum: a.minimum + b.minimum, full: a.full + b.full };
}

function areAllChannelsLocal(model: PoolModel, { from, to, pointwise }: Link): boolean {
  const isOneToOne = pointwise && from.parallelism === to.parallelism;
  return model.keepsPipelinesLocal && isOneToOne && from.group === to.group && to.inputs === 1;
}

/**
 * Adds up the buffers that one vertex's subtasks need for an edge, counting as many subtasks as fit into `slots`. The
 * subtasks with the most channels are counted first. Channels are spread evenly, so two subtasks differ by at most one
 * channel.
 */
function sumBuffersOfSubtasksWithMostChannels(
  link: Link,
  { parallelism }: Task,
  slots: number,
  pool: (channels: number) => BufferNeed,
): BufferNeed {
  const channels = countChannels(link);
  const count = Math.min(slots, parallelism);
  const each = Math.floor(channels / parallelism);
  const withOneMore = Math.min(count, channels % parallelism);
  return addNeeds(multiplyNeed(withOneMore, pool(each + 1)), multiplyNeed(count - withOneMore, pool(each)));
}

function multiplyNeed(count: number, { minimum, full }: BufferNeed): BufferNeed {
  return { minimum: count * minimum, full: count * full };
}
