import type * as full from './full-parser';
import type { YamlText } from './node';
import { parsePlainYaml } from './plain-parser';

export function parseYaml(text: string, file: string): YamlText {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only for a text that needs it
  return parsePlainYaml(text) ?? (require('./full-parser') as typeof full).parseFullYaml(text, file);
}
