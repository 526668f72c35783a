import type * as full from './full-parser';
import type { YamlText } from './node';
import { parsePlainYaml } from './plain-parser';

export function parseYaml(text: string, file: string): YamlText {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- The `yaml` package is slow to load, so it is loaded only when needed.
  return parsePlainYaml(text) ?? (require('./full-parser') as typeof full).parseFullYaml(text, file);
}
