import type * as full from './yaml-full';
import type { YamlText } from './yaml-node';
import { parsePlainYaml } from './yaml-plain';

export function parseYaml(text: string, file: string): YamlText {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only for a text that needs it
  return parsePlainYaml(text) ?? (require('./yaml-full') as typeof full).parseFullYaml(text, file);
}
