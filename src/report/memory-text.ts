import { findKeySetForOption, getString, type Configuration } from '../flink/configuration';
import { ROLE_NAMES, type Role } from '../flink/memory-keys';
import { formatSizeForMessage } from '../flink/units';
import type { Split } from '../sizing/memory/split';
import { withoutControlCharacters } from './findings-text';
import { listProcessMemorySlices, type Slice } from './pools';
import type { Color, Style } from './style';

const BAR_WIDTH = 64;
/**
 * The letter and colour of each pool in the bar. The letters keep the bar readable in a log without colours. Capital
 * letters mark the parts of the heap.
 */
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

/**
 * Formats the memory of one process for a terminal: a bar, a table of the pools with the key that decides each size,
 * and the JVM flags.
 */
export function formatProcessMemory(configuration: Configuration, role: Role, split: Split, style: Style): string {
  const slices = listProcessMemorySlices(split);
  const mark = ({ pool }: Slice, width = 1): string => {
    const [letter, color] = MARKS[pool] ?? ['.', 'dim'];
    return width === 0 ? '' : style(color, letter.repeat(width));
  };
  const widths = computeBarWidths(slices);
  const rows = slices.map((slice) => {
    const share = `${Math.round((100 * slice.bytes) / (split.totalProcess || 1))}%`;
    const figures = `${slice.name.padEnd(18)} ${formatSizeForMessage(slice.bytes).padStart(12)} ${share.padStart(4)}`;
    return `  ${mark(slice)} ${figures}  ${style('dim', withoutControlCharacters(describeDecidingKey(configuration, slice)))}`;
  });
  return [
    style('bold', `${ROLE_NAMES[role]}: ${formatSizeForMessage(split.totalProcess)}`),
    `  [${slices.map((slice, index) => mark(slice, widths[index])).join('')}]`,
    ...rows,
    `  JVM: ${split.jvmArgs.join(' ') || 'no memory flags'}`,
    '',
  ].join('\n');
}

/**
 * Returns how many characters each pool takes in the bar. Every pool that is not empty gets at least one. The widest
 * pool is adjusted so that the total is `BAR_WIDTH`.
 */
function computeBarWidths(slices: readonly Slice[]): number[] {
  const total = slices.reduce((sum, { bytes }) => sum + bytes, 0);
  const widths = slices.map(({ bytes }) => (bytes > 0 ? Math.max(1, Math.round((BAR_WIDTH * bytes) / total)) : 0));
  const widest = Math.max(...widths);
  return widths.with(widths.indexOf(widest), widest + BAR_WIDTH - widths.reduce((sum, width) => sum + width, 0));
}

function describeDecidingKey(configuration: Configuration, { key }: Slice): string {
  if (key === undefined) return 'what is left';
  const value = configuration.config[key] ?? getString(configuration, key) ?? '';
  return `${key}: ${value}${key in configuration.config || findKeySetForOption(configuration, key) ? '' : ' (default)'}`;
}
