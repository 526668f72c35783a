import { FlinkplanError } from '../../flink/error';
import type { Place } from '../../plan/plan';
import type { Source } from '../common/source';
import { stripTemplateTags } from '../common/template';
import { parseYaml } from '../yaml/parse';
import { itemsAt, textAt, type YamlNode } from '../yaml/node';

/** A Kubernetes object, or a Compose file. */
export interface Manifest {
  readonly file: string;
  readonly root: YamlNode;
  /** Whether a template may add fields to it, or leave some out. */
  readonly isOpen: boolean;
  placeOf(node: YamlNode): Required<Place>;
}

const MENTIONS_FLINK = /flink|jobmanager|taskmanager/i;

/** The documents of a file that may concern Flink. One that is not YAML goes to `fail`, and the others are still read. */
export function manifestsIn(source: Source, fail: (error: FlinkplanError) => void): Manifest[] {
  const { file } = source;
  const whole = stripTemplateTags(source.text);
  const isTemplate = whole.text !== source.text;
  let linesBefore = 0;
  return whole.text.split(/^(?=---(?:\s|$))/m).flatMap((text) => {
    const offset = linesBefore;
    linesBefore += text.split('\n').length - 1;
    // Most of a rendered chart is about something else, and its largest part is the operator's schemas.
    if (!MENTIONS_FLINK.test(text) || /^kind: *["']?CustomResourceDefinition/m.test(text)) return [];
    const { documents, fault } = parseYaml(text, file);
    if (fault) {
      if (!isTemplate && /FlinkDeployment|FLINK_PROPERTIES|flink-conf|image:.*flink|config\.yaml/.test(text))
        fail(new FlinkplanError(`${file}:${offset + fault.line}: this is not YAML: ${fault.cause}`));
      return [];
    }
    return documents
      .flatMap((root) => (textAt(root, 'kind') === 'List' ? itemsAt(root, 'items') : [root]))
      .map((root) => ({
        file,
        root,
        isOpen: whole.mayAddOrDropLines,
        placeOf: ({ line }: YamlNode) => ({ file, line: offset + line }),
      }));
  });
}

/** The text of a scalar, such as a file in a ConfigMap, with its lines in the manifest. */
export function sourceIn(manifest: Manifest, node: YamlNode): Source {
  const { text = '', firstLine } = node.scalar ?? {};
  return {
    file: manifest.file,
    text: text.replace(/\r\n?/g, '\n').replaceAll('\0', '\uFFFD'),
    placeOfLine: (line) => manifest.placeOf(firstLine ? { line: firstLine + line - 1 } : node),
  };
}
