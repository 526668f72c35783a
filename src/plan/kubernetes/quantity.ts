import { parseSize } from '../../flink/units';

const DECIMAL = ['n', 'u', 'm', '', 'k', 'M', 'G', 'T', 'P', 'E'];
const BINARY = ['Ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei'];

/** A Kubernetes quantity, where `2G` is decimal and `2048m` is thousandths. */
export function parseQuantity(text: string): number | undefined {
  const [, number, suffix = ''] = /^\+?((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)([a-zA-Z]*)$/.exec(text) ?? [];
  if (number === undefined) return undefined;
  if (BINARY.includes(suffix)) return Number(number) * 1024 ** (BINARY.indexOf(suffix) + 1);
  return DECIMAL.includes(suffix) ? Number(number) * 1000 ** (DECIMAL.indexOf(suffix) - 3) : undefined;
}

/** Bytes, as the operator reads `resource.memory`: by Flink's parser if it can, else as a quantity. */
export function parseOperatorMemory(text: string): number | undefined {
  const bytes = parseSize(text) ?? parseQuantity(text.replace(/(?<=\d)g$/, 'G'));
  return bytes !== undefined && bytes < 2 ** 63 ? Math.floor(bytes) : undefined;
}
