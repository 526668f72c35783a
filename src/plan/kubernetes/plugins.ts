import { OPTIONAL_PLUGINS, pluginForScheme, parseScheme } from '../../flink/file-systems';
import { supports } from '../../flink/features';
import { isOfficialImage } from '../../flink/java';
import { suggestSpelling } from '../../flink/suggest';
import type { PodContext } from './context';
import { FLINK_HOME } from './paths';
import type { Preparation } from './preparation';

/** The image's own switch for plugins links them into a folder that is not writable, and reports success. */
export function pluginPreparations(context: PodContext): Preparation[] {
  // Before there were plugins, these jars went on the class path.
  const parent = supports(context.draft.version, 'fileSystemPlugins') ? 'plugins' : 'lib';
  return pluginsOf(context)
    .filter((name) => isAvailable(context, name))
    .map((name) => ({ folder: `${parent}/${name}`, commands: [`cp ${FLINK_HOME}/opt/flink-${name}-[0-9]*.jar .`] }));
}

function pluginsOf({ draft, props: { plugins, job } }: PodContext): string[] {
  if (plugins?.length === 0) return [];
  const uris = [...Object.values(draft.config), job?.jar ?? '', job?.fromSavepoint ?? '', ...(job?.args ?? [])];
  const needed = uris.flatMap((uri) => pluginForScheme(parseScheme(uri) ?? '', plugins) ?? []);
  return [...new Set([...(plugins ?? []), ...needed])].sort();
}

/** An image of the user's own may have any jar in `opt/`. */
function isAvailable({ draft, image }: PodContext, name: string): boolean {
  const isOfficial = isOfficialImage(image);
  const feature = OPTIONAL_PLUGINS.get(name);
  if (feature)
    return isOfficial
      ? draft.requires(feature, 'plugins', `${name} plugin`, 'use an image that has one')
      : supports(draft.version, feature);
  if (!isOfficial || OPTIONAL_PLUGINS.has(name)) return true;

  const meant = suggestSpelling(name.replace(/^flink-|-[\d.]+\.jar$/g, ''), OPTIONAL_PLUGINS.keys());
  const help = meant
    ? `did you mean '${meant}'?`
    : `there are ${[...OPTIONAL_PLUGINS.keys()].join(', ')}; reporters need no entry here`;
  draft.refuse('plugins', `the official image has no plugin "${name}" in opt/`, help);
  return false;
}
