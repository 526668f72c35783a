import { inspect } from 'node:util';
import type { Example, Rule } from '../checks/common/rule';
import { replacementKeys, optionHistory, findOption, type OptionRevision } from '../flink/catalogue';
import { classifyKey } from '../flink/key-status';
import { NEWEST_PATCHES } from '../flink/releases';
import { findCurrentName, keyNameInVersion, findSuccessorKey } from '../flink/key-renames';
import { minorVersion, shortRelease, type FlinkVersion } from '../flink/version';
import type { Style } from './style';

export function ruleText({ id, summary, why, example }: Rule, style: Style): string {
  const side = (title: string, code: string): string => `${title}\n${code.trimEnd().replace(/^/gm, '    ')}\n`;
  return [
    `${style('bold', id)}: ${summary}\n`,
    `${why}\n`,
    side(`${style('red', 'Bad')}${describeExampleFile(example, 'bad')}:`, exampleCode(example, 'bad')),
    side(`${style('green', 'Good')}${describeExampleFile(example, 'good')}:`, exampleCode(example, 'good')),
  ].join('\n');
}

export function describeExampleFile(example: Example, side: 'bad' | 'good'): string {
  if (!('file' in example)) return '';
  const file = (side === 'good' ? example.goodFile : undefined) ?? example.file;
  return `, in ${file}${example.flinkVersion ? ` on Flink ${example.flinkVersion}` : ''}`;
}

/** One side of an example, as a user would write it. */
export function exampleCode(example: Example, side: 'bad' | 'good'): string {
  if ('file' in example) return example[side];
  const { construct, flinkVersion = '1.20', beside } = example;
  const code = (id: string, props: object): string =>
    `new ${construct}(${construct === 'FlinkYarn' ? 'app' : 'chart'}, '${id}', ${inspect({ flinkVersion, ...props }, { depth: null, breakLength: 100 })});\n`;
  return (beside ? code('other', beside) : '') + code('orders', example[side]);
}

/** A key's type and default in each span of versions, and what becomes of it outside them. */
export function keyText(key: string, version: FlinkVersion, style: Style): string {
  const newest = minorVersion(NEWEST_PATCHES.at(-1) ?? '');
  const span = ({ first, last }: OptionRevision): string => {
    const from = shortRelease(first);
    const to = last ? minorVersion(last) : newest;
    return (from === to ? from : `${from} to ${last && to === minorVersion(first) ? last : to}`).padEnd(15);
  };
  const own = optionHistory(key).map((era) => `  ${span(era)}${describeDefinition(era)}`);
  const inherited = replacementKeys(key).flatMap((heir) => {
    const eras = optionHistory(heir).filter((era) => heir !== key && era.fallbacks?.includes(key));
    return eras.slice(0, 1).map((era) => `  ${span({ ...era, last: eras.at(-1)?.last })}read when ${heir} is not set`);
  });
  return [
    style('bold', key),
    `  On Flink ${version.release}: ${describeKeyStatus(key, version)}`,
    '',
    ...own,
    ...inherited,
    '',
  ].join('\n');
}

function describeDefinition({ type, values, default: value, fallbacks, deprecated }: OptionRevision): string {
  return [
    values ? `${type} (${values.join(', ')})` : type,
    value === undefined ? 'no default' : `default ${value === '' ? '""' : value}`,
    ...(deprecated ? ['deprecated'] : []),
    ...(fallbacks ? [`falls back to ${fallbacks.join(', ')}`] : []),
  ].join('; ');
}

function describeKeyStatus(key: string, version: FlinkVersion): string {
  const inUse = (name?: string): string => (name ? `; write ${name}` : '');
  const era = (name: string): string => {
    const facts = findOption(version, name);
    return facts ? describeDefinition(facts) : 'read by a plugin';
  };
  const status = classifyKey(version, key);
  if (status === 'renamed')
    return `an older name of ${findCurrentName(version, key) ?? ''} (${era(findCurrentName(version, key) ?? '')})`;
  if (status === 'known') return era(key);
  return status === 'not-yet'
    ? `not there yet${inUse(keyNameInVersion(version, key))}`
    : `no longer read${inUse(findSuccessorKey(version, key))}`;
}
