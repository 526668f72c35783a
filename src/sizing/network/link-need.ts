import type { BufferNeed, PoolModel } from './pools';
import type { Link, Task } from './topology';

export function countChannels({ from, to, pointwise }: Link): number {
  return pointwise ? Math.max(from.parallelism, to.parallelism) : from.parallelism * to.parallelism;
}

/**
 * The most buffers that an edge can need on a TaskManager which holds `fromSlots` of the producer's group and `toSlots`
 * of the consumer's.
 */
export function maxBuffersOnTaskManager(model: PoolModel, link: Link, fromSlots: number, toSlots: number): BufferNeed {
  const { from, to } = link;
  const surelyLocal = Math.max(0, fromSlots - from.group.width + from.parallelism);
  const elsewhere = staysLocal(model, link) ? 0 : from.parallelism - surelyLocal;
  return addNeeds(
    buffersOfLargestSubtasks(link, from, fromSlots, (channels) => model.partition(channels)),
    buffersOfLargestSubtasks(link, to, toSlots, (channels) => model.gate(channels, Math.min(channels, elsewhere))),
  );
}

/** The fewest buffers that an edge can need on all TaskManagers together, if as many channels as possible are local. */
export function minBuffersInCluster(model: PoolModel, link: Link, slots: number): number {
  const { from, to } = link;
  const nearby = Math.min(from.parallelism, from.group === to.group ? slots : slots - 1);
  const outputs = buffersOfLargestSubtasks(link, from, Infinity, (channels) => model.partition(channels));
  const inputs = buffersOfLargestSubtasks(link, to, Infinity, (channels) => {
    const remote = Math.max(0, channels - nearby);
    const { minimum, full } = model.gate(channels, remote);
    return { minimum: minimum - (remote > 0 ? model.extraBuffersAtStart : 0), full };
  });
  return outputs.minimum + inputs.minimum;
}

function addNeeds(a: BufferNeed, b: BufferNeed): BufferNeed {
  return { minimum: a.minimum + b.minimum, full: a.full + b.full };
}

function staysLocal(model: PoolModel, { from, to, pointwise }: Link): boolean {
  const isOneToOne = pointwise && from.parallelism === to.parallelism;
  return model.keepsPipelinesLocal && isOneToOne && from.group === to.group && to.inputs === 1;
}

/**
 * Adds up the pools of as many subtasks as fit into the slots, taking those with the most channels first. Channels are
 * spread evenly, so two subtasks differ by at most one.
 */
function buffersOfLargestSubtasks(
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
