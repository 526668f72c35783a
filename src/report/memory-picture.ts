import { ROLE_NAMES, ROLES } from '../flink/memory-keys';
import { humanSize } from '../flink/units';
import type { Plan } from '../plan/plan';
import { containerSlices, type Slice } from './pools';
import { render } from '../text/render';

const MARGIN = 16;
const BAR_WIDTH = 728;
const LEGEND_COLUMNS = 3;
const LINE = 22;

/** Heap is blue, direct memory orange, managed green, the JVM's own grey. */
const COLORS: Readonly<Record<Slice['pool'], string>> = {
  heap: '#3b82d6',
  taskHeap: '#3b82d6',
  frameworkHeap: '#8db8ea',
  offHeap: '#f0b46c',
  frameworkOffHeap: '#f0b46c',
  taskOffHeap: '#b5651d',
  network: '#e8802b',
  managed: '#3aa576',
  jvmMetaspace: '#a58bd0',
  jvmOverhead: '#8b949e',
  cutoff: '#8b949e',
  unused: '#d9596c',
  flink: '#8b949e',
  process: '#8b949e',
};

/** Each role's container as a bar with a legend. It brings its own background, so it reads on any page. */
export function memoryPicture(plan: Plan): string {
  let top = MARGIN;
  const roles = ROLES.toReversed().flatMap((role) => {
    const slices = containerSlices(plan, role).filter(({ bytes }) => bytes > 0);
    if (slices.length === 0) return [];
    const total = slices.reduce((sum, { bytes }) => sum + bytes, 0);
    const y = top;
    const title = `${ROLE_NAMES[role]}, ${humanSize(plan[role].container)}`;
    top += 74 + Math.ceil(slices.length / LEGEND_COLUMNS) * LINE;

    let left = 0;
    const parts = slices.map(({ pool, name, bytes }, index) => {
      const x = left;
      const width = (bytes / total) * BAR_WIDTH;
      left += width;
      const legend = {
        x: Math.round((index % LEGEND_COLUMNS) * (BAR_WIDTH / LEGEND_COLUMNS)),
        y: 66 + Math.floor(index / LEGEND_COLUMNS) * LINE,
      };
      return {
        color: COLORS[pool],
        name,
        size: humanSize(bytes),
        x: x.toFixed(1),
        width: Math.max(1, width - 1).toFixed(1),
        legend,
      };
    });
    return [{ title, y, parts }];
  });
  return render('report/memory.svg', { roles, margin: MARGIN, width: BAR_WIDTH + 2 * MARGIN, height: top });
}
