import type { Need, PoolModel } from './pools';
import type { Link, Task } from './topology';

export function channelsOf({ from, to, pointwise }: Link): number {
  return pointwise ? Math.max(from.parallelism, to.parallelism) : from.parallelism * to.parallelism;
}

/** The most that an edge takes on a TaskManager with that many slots of the producer's and of the consumer's group. */
export function mostOn(model: PoolModel, link: Link, fromSlots: number, toSlots: number): Need {
  const { from, to } = link;
  const surelyLocal = Math.max(0, fromSlots - from.group.width + from.parallelism);
  const elsewhere = staysLocal(model, link) ? 0 : from.parallelism - surelyLocal;
  return add(
    dearest(link, from, fromSlots, (channels) => model.partition(channels)),
    dearest(link, to, toSlots, (channels) => model.gate(channels, Math.min(channels, elsewhere))),
  );
}

/** The least that an edge takes on all TaskManagers together: with every channel local that could be. */
export function leastInAll(model: PoolModel, link: Link, slots: number): number {
  const { from, to } = link;
  const nearby = Math.min(from.parallelism, from.group === to.group ? slots : slots - 1);
  const outputs = dearest(link, from, Infinity, (channels) => model.partition(channels));
  const inputs = dearest(link, to, Infinity, (channels) => {
    const remote = Math.max(0, channels - nearby);
    const { minimum, full } = model.gate(channels, remote);
    return { minimum: minimum - (remote > 0 ? model.briefly : 0), full };
  });
  return outputs.minimum + inputs.minimum;
}

function add(a: Need, b: Need): Need {
  return { minimum: a.minimum + b.minimum, full: a.full + b.full };
}

function staysLocal(model: PoolModel, { from, to, pointwise }: Link): boolean {
  const isOneToOne = pointwise && from.parallelism === to.parallelism;
  return model.keepsPipelinesLocal && isOneToOne && from.group === to.group && to.inputs === 1;
}

/** The subtasks that fit the slots, those with the most channels first. Channels spread evenly, so there are two kinds. */
function dearest(link: Link, { parallelism }: Task, slots: number, pool: (channels: number) => Need): Need {
  const [channels, count] = [channelsOf(link), Math.min(slots, parallelism)];
  const each = Math.floor(channels / parallelism);
  const withOneMore = Math.min(count, channels % parallelism);
  return add(times(withOneMore, pool(each + 1)), times(count - withOneMore, pool(each)));
}

function times(count: number, { minimum, full }: Need): Need {
  return { minimum: count * minimum, full: count * full };
}
