import type { Setting } from '../common/setting';
import { MAY_CONFIGURE_FLINK, tryParseContainerScript } from '../shell/script';
import { readScriptSettings } from '../shell/script-settings';
import { toEmbeddedSource } from './documents';
import type { ImageLaunch } from './image-launch';

/** Reads the settings that a container's own script gives Flink before it starts it, as in `echo … >> flink-conf.yaml`. */
export async function readCommandSettings({ manifest, words, isConfInPlace }: ImageLaunch): Promise<Setting[]> {
  // A conf file from a ConfigMap is read-only.
  if (isConfInPlace) return [];
  const settings: Setting[] = [];
  for (const word of words) {
    const source = toEmbeddedSource(manifest, word);
    if (!/\s/.test(source.text) || !MAY_CONFIGURE_FLINK.test(source.text)) continue;
    const script = await tryParseContainerScript(source);
    if (script) settings.push(...readScriptSettings(script).settings);
  }
  return settings;
}
