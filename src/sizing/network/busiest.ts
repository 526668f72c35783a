import { maxBuffersOnTaskManager } from './link-need';
import type { BufferNeed, PoolModel } from './pools';
import { countSlots, type JobGraph, type Link } from './topology';

/**
 * The network buffers that one TaskManager needs, in total and for each link. A link is an edge of the job whose two
 * vertices have been looked up.
 */
export interface TaskManagerBuffers {
  readonly buffers: number;
  readonly perLink: readonly number[];
}

/** After this many placements the search stops, and returns an upper bound instead of the exact number. */
const MAX_PLACEMENTS = 100_000;

/**
 * Returns the most network buffers that one TaskManager can need, over every mix of slot sharing groups that its slots
 * could hold. This is a branch-and-bound search over the number of slots that the TaskManager holds of each group. The
 * buffers for an edge inside a group depend only on that group. The buffers for an edge between two groups depend on
 * both groups, so the upper bound assumes the worst case for each group separately.
 */
export function computeBuffersOfBusiestTaskManager(
  graph: JobGraph,
  model: PoolModel,
  slots: number,
  taskManagers: number,
  measure: keyof BufferNeed,
): TaskManagerBuffers {
  const most = Math.min(slots, countSlots(graph));
  const fewest = Math.max(0, countSlots(graph) - (taskManagers - 1) * slots);
  const cost = (link: Link, fromSlots: number, toSlots: number): number =>
    maxBuffersOnTaskManager(model, link, fromSlots, toSlots)[measure];

  const spans = graph.groups.map(({ width }) =>
    range(Math.max(0, fewest - (countSlots(graph) - width)), Math.min(width, most)),
  );
  const lowest = (group: number): number => spans[group]?.[0] ?? 0;
  const computeUpperBoundForLink = (link: Link, group: number, held: number): number => {
    const from = link.from.group.index;
    const to = link.to.group.index;
    if (from === to) return cost(link, held, held);
    return group === from ? cost(link, held, 0) : cost(link, lowest(from), held) - cost(link, lowest(from), 0);
  };
  const options = graph.groups.map(({ index }) => {
    const links = graph.links.filter(({ from, to }) => from.group.index === index || to.group.index === index);
    return (spans[index] ?? []).map((held) => ({
      held,
      bound: sum(links.map((link) => computeUpperBoundForLink(link, index, held))),
    }));
  });

  // `ceilings[g][used]` is an upper bound on the buffers that group `g` and the later groups can add, if the earlier
  // groups hold `used` slots.
  const ceilings = [range(0, most).map((used) => (used >= fewest ? 0 : -Infinity))];
  for (const choices of options.toReversed()) {
    const [later = []] = ceilings;
    const best = (used: number): number =>
      choices.reduce((top, { held, bound }) => Math.max(top, bound + (later[used + held] ?? -Infinity)), -Infinity);
    ceilings.unshift(range(0, most).map(best));
  }

  const placement: number[] = [];
  const slotsAt = (index: number): number => placement[index] ?? 0;
  let worst: TaskManagerBuffers = { buffers: -1, perLink: [] };
  let loosest: TaskManagerBuffers | undefined;
  let effort = MAX_PLACEMENTS;

  const place = (group: number, used: number, bound: number): void => {
    const choices = options[group];
    if (!choices) {
      loosest ??= sumLinkBuffers(
        graph.links.map((link) =>
          sum(
            [...new Set([link.from.group.index, link.to.group.index])].map((index) =>
              computeUpperBoundForLink(link, index, slotsAt(index)),
            ),
          ),
        ),
      );
      const exact = sumLinkBuffers(
        graph.links.map((link) => cost(link, slotsAt(link.from.group.index), slotsAt(link.to.group.index))),
      );
      if (exact.buffers > worst.buffers) worst = exact;
      effort -= 1 + graph.links.length / 10;
      return;
    }
    const ranked = choices.map((choice) => ({
      ...choice,
      ceiling: bound + choice.bound + (ceilings[group + 1]?.[used + choice.held] ?? -Infinity),
    }));
    for (const choice of ranked
      .filter(({ ceiling }) => ceiling > worst.buffers)
      .sort((a, b) => b.ceiling - a.ceiling)) {
      if (choice.ceiling <= worst.buffers || effort <= 0) return;
      placement[group] = choice.held;
      place(group + 1, used + choice.held, bound + choice.bound);
    }
  };
  place(0, 0, 0);
  return effort <= 0 && loosest ? loosest : worst;
}

function sumLinkBuffers(perLink: readonly number[]): TaskManagerBuffers {
  return { buffers: sum(perLink), perLink };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
