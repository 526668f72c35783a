import type { YamlNode, YamlScalar } from '../yaml/node';

/** Matches text that YAML would read as a null, a boolean or a number. */
const NOT_TEXT =
  /^(|~|null|Null|NULL|true|True|TRUE|false|False|FALSE|0o[0-7]+|0x[\da-fA-F]+|[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/;
/** Matches text that needs quotes inside a YAML list or map that is written in brackets. */
const NOT_PLAIN = /^[#&*!|>'"%@` ]|^-( |$)|^(---|\.\.\.)|[,?:[\]{}]| #| $/;

/**
 * Converts a value in `config.yaml` to the string that Flink makes of it. Numbers are printed as Java prints them, and
 * lists are printed in brackets.
 */
export function formatYamlValueAsFlinkDoes(node: YamlNode): string {
  return node.scalar ? scalarToText(node.scalar) : toFlowYaml(node);
}

function scalarToText({ value }: YamlScalar): string {
  if (typeof value !== 'number') return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '.nan' : `${value < 0 ? '-' : ''}.inf`;
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  const [digits = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}${exponent ? `E${Number(exponent)}` : ''}`;
}

function toFlowYaml({ scalar, items, entries = [] }: YamlNode): string {
  if (items) return `[${items.map(toFlowYaml).join(', ')}]`;
  if (!scalar) return `{${entries.map(([key, value]) => `${toFlowYaml(key)}: ${toFlowYaml(value)}`).join(', ')}}`;
  const { value } = scalar;
  if (typeof value !== 'string') return scalarToText(scalar);
  if (/\p{Cc}/u.test(value)) return JSON.stringify(value);
  return NOT_TEXT.test(value) || NOT_PLAIN.test(value) ? `'${value.replaceAll("'", "''")}'` : value;
}
