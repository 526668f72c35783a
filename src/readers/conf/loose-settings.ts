import { areFlinkSettings } from '../common/fragment';
import type { Setting } from '../common/setting';
import type { Source } from '../common/source';
import { hasPlaceholder, stripTemplateTags } from '../common/template';
import { stripQuotes } from './conf';

/**
 * Picks out the lines of the form `key: value` with a dotted key, at any indentation, from a text whose other lines are
 * not understood. It finds nothing unless those keys are Flink's, or the caller knows that the text is for Flink.
 */
export function readLooseSettings(source: Source, isForFlink = false): Setting[] {
  const { text, conditionalLines, restore } = stripTemplateTags(source.text);
  const settings = text.split('\n').flatMap((line, index): Setting[] => {
    const [, key, rest = ''] =
      /^\s*["']?([a-z][\w-]*(?:\.[\w-]+)+|high-availability|restart-strategy)["']?: +(\S.*)$/.exec(line) ?? [];
    if (key === undefined) return [];
    const bare = rest.replace(/\s#.*/, '').trim();
    const value = stripQuotes(bare) ?? bare;
    const isUnknown = hasPlaceholder(value) || conditionalLines.has(index + 1);
    return [{ key, value: restore(value), isUnknown, ...source.placeOfLine(index + 1) }];
  });
  return isForFlink || areFlinkSettings(settings.map(({ key }) => key)) ? settings : [];
}
