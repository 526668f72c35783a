import { FlinkplanError } from '../../flink/error';
import type { Place } from '../../model/files-provenance';
import type { Source } from '../common/source';
import { stripTemplateTags, wrapWithoutStrippingTags, type StrippedTemplate } from '../common/template';
import { itemsAt, nodeAt, textAt, type YamlNode } from '../yaml/node';
import { parseYaml } from '../yaml/parse';

/** A Kubernetes object, or a Compose file. */
export interface Manifest {
  readonly file: string;
  readonly root: YamlNode;
  /** Whether it comes from a template that could add fields or leave some out. */
  readonly mayLackFields: boolean;
  locate(node: YamlNode): Required<Place>;
}

export const MENTIONS_FLINK = /flink|jobmanager|taskmanager/i;
/** A document that matches this is certainly about Flink, so it is a failure if it does not parse. */
const CONFIGURES_FLINK = /FlinkDeployment|FLINK_PROPERTIES|flink-conf|image:.*flink|config\.yaml/;

/**
 * Reads those YAML documents in a file that may concern Flink. If a document is not valid YAML, the other documents are
 * still read.
 */
export function readManifests({ file, text }: Source): { manifests: Manifest[]; errors: FlinkplanError[] } {
  // cdk8s writes finished manifests. Braces in them belong to a value, such as the text of an alert.
  const fromCdk8s = file.endsWith('.k8s.yaml') ? parseDocuments(file, wrapWithoutStrippingTags(text)) : undefined;
  if (fromCdk8s?.errors.length === 0) return fromCdk8s;

  const stripped = stripTemplateTags(text);
  const { manifests, errors } = parseDocuments(file, stripped);
  // A template that is not valid YAML may still render to valid YAML.
  return { manifests, errors: stripped.text === text ? errors : [] };
}

function parseDocuments(file: string, whole: StrippedTemplate): { manifests: Manifest[]; errors: FlinkplanError[] } {
  const errors: FlinkplanError[] = [];
  let linesSoFar = 0;
  const manifests = whole.text.split(/^(?=---(?:\s|$))/m).flatMap((text) => {
    const linesBefore = linesSoFar;
    linesSoFar += text.split('\n').length - 1;
    // Skip CustomResourceDefinitions, and documents that do not mention Flink. This saves most of the time on a
    // rendered Helm chart, where the operator's schemas alone are very large.
    if (!MENTIONS_FLINK.test(text) || /^kind: *["']?CustomResourceDefinition/m.test(text)) return [];

    const { documents, fault } = parseYaml(text, file);
    if (fault && CONFIGURES_FLINK.test(text)) {
      errors.push(new FlinkplanError(`${file}:${linesBefore + fault.line}: this is not YAML: ${fault.cause}`));
    }
    if (fault) return [];
    const roots = documents.flatMap((root) => (textAt(root, 'kind') === 'List' ? itemsAt(root, 'items') : [root]));
    const locate = ({ line }: YamlNode): Required<Place> => ({ file, line: linesBefore + line });
    return roots.map((root) => ({ file, root, mayLackFields: whole.mayAddOrDropLines, locate }));
  });
  return { manifests, errors };
}

/**
 * Wraps a string from a manifest, such as an entry of a ConfigMap, so that it can be read like a file. Its line numbers
 * are translated to lines of the manifest.
 */
export function toEmbeddedSource(manifest: Manifest, node: YamlNode): Source {
  const { text = '', firstLine } = node.scalar ?? {};
  return {
    file: manifest.file,
    text: text.replace(/\r\n?/g, '\n').replaceAll('\0', '\uFFFD'),
    placeOfLine: (line) => manifest.locate(firstLine ? { line: firstLine + line - 1 } : node),
  };
}

/** The place of a manifest's `kind`, which stands for the whole object. */
export function locateObject(manifest: Manifest): Required<Place> {
  return manifest.locate(nodeAt(manifest.root, 'kind') ?? manifest.root);
}

export function findName({ root }: Manifest): string | undefined {
  return textAt(root, 'metadata', 'name');
}

export function findNamespace({ root }: Manifest): string | undefined {
  return textAt(root, 'metadata', 'namespace');
}
