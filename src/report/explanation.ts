import { inspect } from 'node:util';
import type { Example, Rule } from '../checks/rule';
import { heirsOf, historyOf, optionIn, type OptionEra } from '../flink/catalogue';
import { statusOf } from '../flink/key-names';
import { NEWEST_PATCHES } from '../flink/releases';
import { readAs, spell, successorOf } from '../flink/spelling';
import { minorOf, shortRelease, type FlinkVersion } from '../flink/version';
import type { Style } from './style';

export function ruleText({ id, summary, why, example }: Rule, style: Style): string {
  const side = (title: string, code: string): string => `${title}\n${code.trimEnd().replace(/^/gm, '    ')}\n`;
  return [
    `${style('bold', id)}: ${summary}\n`,
    `${why}\n`,
    side(`${style('red', 'Bad')}${settingOf(example, 'bad')}:`, exampleCode(example, 'bad')),
    side(`${style('green', 'Good')}${settingOf(example, 'good')}:`, exampleCode(example, 'good')),
  ].join('\n');
}

export function settingOf(example: Example, side: 'bad' | 'good'): string {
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
  const newest = minorOf(NEWEST_PATCHES.at(-1) ?? '');
  const span = ({ first, last }: OptionEra): string => {
    const [from, to] = [shortRelease(first), last ? minorOf(last) : newest];
    return (from === to ? from : `${from} to ${last && to === minorOf(first) ? last : to}`).padEnd(15);
  };
  const own = historyOf(key).map((era) => `  ${span(era)}${factsText(era)}`);
  const inherited = heirsOf(key).flatMap((heir) => {
    const eras = historyOf(heir).filter((era) => heir !== key && era.fallbacks?.includes(key));
    return eras.slice(0, 1).map((era) => `  ${span({ ...era, last: eras.at(-1)?.last })}read when ${heir} is not set`);
  });
  return [
    style('bold', key),
    `  On Flink ${version.release}: ${standing(key, version)}`,
    '',
    ...own,
    ...inherited,
    '',
  ].join('\n');
}

function factsText({ type, values, default: value, fallbacks, deprecated }: OptionEra): string {
  return [
    values ? `${type} (${values.join(', ')})` : type,
    value === undefined ? 'no default' : `default ${value === '' ? '""' : value}`,
    ...(deprecated ? ['deprecated'] : []),
    ...(fallbacks ? [`falls back to ${fallbacks.join(', ')}`] : []),
  ].join('; ');
}

function standing(key: string, version: FlinkVersion): string {
  const inUse = (name?: string): string => (name ? `; write ${name}` : '');
  const era = (name: string): string => {
    const facts = optionIn(version, name);
    return facts ? factsText(facts) : 'read by a plugin';
  };
  const status = statusOf(version, key);
  if (status === 'renamed')
    return `an older name of ${readAs(version, key) ?? ''} (${era(readAs(version, key) ?? '')})`;
  if (status === 'known') return era(key);
  return status === 'not-yet'
    ? `not there yet${inUse(spell(version, key))}`
    : `no longer read${inUse(successorOf(version, key))}`;
}
