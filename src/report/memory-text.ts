import { getString, keyInUse, type Configuration } from '../flink/configuration';
import { ROLE_NAMES, type Role } from '../flink/memory-keys';
import { humanSize } from '../flink/units';
import type { Split } from '../sizing/memory/split';
import { withoutControlCharacters } from './findings-text';
import { processSlices, type Slice } from './pools';
import type { Color, Style } from './style';

const BAR_WIDTH = 64;
/** Each pool has a letter as well as a colour, so that the bar can be read in a log. Capitals are parts of the heap. */
const MARKS: Readonly<Partial<Record<Slice['pool'], readonly [string, Color]>>> = {
  frameworkHeap: ['F', 'cyan'],
  taskHeap: ['H', 'green'],
  heap: ['H', 'green'],
  frameworkOffHeap: ['f', 'cyan'],
  taskOffHeap: ['t', 'green'],
  offHeap: ['f', 'cyan'],
  network: ['n', 'yellow'],
  managed: ['m', 'magenta'],
  jvmMetaspace: ['s', 'blue'],
  jvmOverhead: ['o', 'red'],
  cutoff: ['c', 'red'],
};

/** Shows one process in a terminal: a bar, a table of its pools with the key that decides each, and its JVM flags. */
export function memoryText(configuration: Configuration, role: Role, split: Split, style: Style): string {
  const slices = processSlices(split);
  const mark = ({ pool }: Slice, width = 1): string => {
    const [letter, color] = MARKS[pool] ?? ['.', 'dim'];
    return width === 0 ? '' : style(color, letter.repeat(width));
  };
  const widths = computeBarWidths(slices);
  const rows = slices.map((slice) => {
    const share = `${Math.round((100 * slice.bytes) / (split.totalProcess || 1))}%`;
    const figures = `${slice.name.padEnd(18)} ${humanSize(slice.bytes).padStart(12)} ${share.padStart(4)}`;
    return `  ${mark(slice)} ${figures}  ${style('dim', withoutControlCharacters(describeDecidingKey(configuration, slice)))}`;
  });
  return [
    style('bold', `${ROLE_NAMES[role]}: ${humanSize(split.totalProcess)}`),
    `  [${slices.map((slice, index) => mark(slice, widths[index])).join('')}]`,
    ...rows,
    `  JVM: ${split.jvmArgs.join(' ') || 'no memory flags'}`,
    '',
  ].join('\n');
}

/** Every pool that is not empty gets at least one character. The widest is adjusted so that the bar keeps its width. */
function computeBarWidths(slices: readonly Slice[]): number[] {
  const total = slices.reduce((sum, { bytes }) => sum + bytes, 0);
  const widths = slices.map(({ bytes }) => (bytes > 0 ? Math.max(1, Math.round((BAR_WIDTH * bytes) / total)) : 0));
  const widest = Math.max(...widths);
  return widths.with(widths.indexOf(widest), widest + BAR_WIDTH - widths.reduce((sum, width) => sum + width, 0));
}

function describeDecidingKey(configuration: Configuration, { key }: Slice): string {
  if (key === undefined) return 'what is left';
  const value = configuration.config[key] ?? getString(configuration, key) ?? '';
  return `${key}: ${value}${key in configuration.config || keyInUse(configuration, key) ? '' : ' (default)'}`;
}
