import { FlinkplanError } from '../../flink/error';
import type { Place } from '../../model/files-provenance';
import { FileSet } from '../common/file-set';
import type { Source } from '../common/source';
import { stripTemplateTags, wrapWithoutStrippingTags, type StrippedTemplate } from '../common/template';
import { seemsToHoldSettings } from '../common/signs-of-settings';
import { itemsAt, nodeAt, textAt, toTextNode, type YamlEntry, type YamlFault, type YamlNode } from '../yaml/node';
import { parseYaml } from '../yaml/parse';
import { splitDocuments } from '../yaml/split-documents';

/** One document of a YAML or JSON file: a Kubernetes object, a Compose file, or any other data. */
export interface Manifest {
  readonly file: string;
  readonly root: YamlNode;
  /** Whether it comes from a template that could add fields or leave some out. */
  readonly mayLackFields: boolean;
  /** The patches that kustomize has merged into it. */
  readonly patchFiles?: readonly string[];
  locate(node: YamlNode): Required<Place>;
}

export const MENTIONS_FLINK = /flink|jobmanager|taskmanager/i;
/** A document that matches this is certainly about Flink, so it is a failure if it does not parse. */
const CONFIGURES_FLINK = /FlinkDeployment|FLINK_PROPERTIES|flink-conf|image:.*flink|config\.yaml/;
const TEMPLATE_NAME = /\.(tpl|tftpl|tmpl|template|j2|erb|ftl|in)$/;
/** Objects of these kinds can belong to a Flink cluster without naming it. */
export const HAS_SUPPORTING_KIND = /kind["']?: *["']?(Service|Ingress|(Cluster)?RoleBinding)\b/;

/**
 * Reads those documents of a file that may concern Flink. If one is not valid YAML, the others are still read, and the
 * file is recorded as failed or as partly unchecked. With `keepsAll`, it also reads those that do not mention Flink.
 */
export function loadManifests(source: Source, fileSet: FileSet, keepsAll = false): Manifest[] {
  const { file, text } = fileSet.add(source);
  // cdk8s writes finished manifests. Braces in them belong to a value, such as the text of an alert.
  const fromCdk8s = file.endsWith('.k8s.yaml')
    ? parseDocuments(source, wrapWithoutStrippingTags(text), keepsAll)
    : undefined;
  if (fromCdk8s?.faults.length === 0) return fromCdk8s.manifests;

  const stripped = stripTemplateTags(text);
  const { manifests, faults } = parseDocuments(source, stripped, keepsAll);
  for (const { line, cause, document } of faults) {
    // A template that is not valid YAML may still render to valid YAML.
    if (
      stripped.text === text &&
      !TEMPLATE_NAME.test(file) &&
      looksLikeObject(document) &&
      CONFIGURES_FLINK.test(document)
    ) {
      fileSet.recordFailure(file, new FlinkplanError(`${file}:${line}: this is not YAML: ${cause}`));
    } else if (
      seemsToHoldSettings(document) ||
      (/\b(job|task)manager\b/.test(document) && document.includes('containers:'))
    ) {
      const advice = stripped.text === text ? cause : 'render the template, and check the result';
      fileSet.recordUnchecked(file, `line ${line} cannot be read as YAML: ${advice}`);
    }
  }
  return manifests;
}

function looksLikeObject(document: string): boolean {
  return /^\s{0,2}["']?(apiVersion|kind|services)["']?[ \t]*:|^\{\s*"(apiVersion|kind)"/m.test(document);
}

/** Reads the manifests that are the text of a field, as in a template of another operator. */
export function parseEmbeddedManifests(source: Source): Manifest[] {
  const { manifests } = parseDocuments(source, stripTemplateTags(source.text), true);
  return manifests.map((manifest) => ({ ...manifest, mayLackFields: true }));
}

function parseDocuments(
  source: Source,
  whole: StrippedTemplate,
  keepsAll: boolean,
): { manifests: Manifest[]; faults: (YamlFault & { document: string })[] } {
  const { file } = source;
  const faults: (YamlFault & { document: string })[] = [];
  let linesSoFar = 0;
  const manifests = splitDocuments(whole.text).flatMap((text) => {
    const linesBefore = linesSoFar;
    linesSoFar += text.split('\n').length - 1;
    // Skip CustomResourceDefinitions, and documents that have nothing to do with Flink. This saves most of the time on a
    // rendered Helm chart, where the operator's schemas alone are very large.
    if (/^\s{0,4}"?kind"?: *["']?CustomResourceDefinition/m.test(text)) return [];
    if (!keepsAll && !MENTIONS_FLINK.test(text) && !HAS_SUPPORTING_KIND.test(text) && !seemsToHoldSettings(text))
      return [];

    const { documents, fault } = parseYaml(text, file, true);
    if (fault) faults.push({ ...fault, line: linesBefore + fault.line, document: text });
    const locate = ({ line, origin }: YamlNode): Required<Place> => origin ?? source.placeOfLine(linesBefore + line);
    const roots = fault ? [] : documents.flatMap(unwrapList);
    return roots.map((root) => ({ file, root, mayLackFields: whole.mayAddOrDropLines, locate }));
  });
  return { manifests, faults };
}

/** The items of a typed list, such as a `ConfigMapList`, take their kind and version from it. */
function unwrapList(root: YamlNode): YamlNode[] {
  // OpenShift's templates list their objects under another name.
  if (textAt(root, 'kind') === 'Template' && nodeAt(root, 'objects')) return [...itemsAt(root, 'objects')];
  const [, kind] = /^(\w*)List$/.exec(textAt(root, 'kind') ?? '') ?? [];
  if (kind === undefined) return [root];
  return itemsAt(root, 'items').map((item) => {
    const field = (name: string, text: string): YamlEntry => [toTextNode(name, item.line), toTextNode(text, item.line)];
    const inherited = kind ? [field('kind', kind), field('apiVersion', textAt(root, 'apiVersion') ?? '')] : [];
    return { ...item, entries: [...inherited, ...(item.entries ?? [])] };
  });
}

/**
 * Wraps a string from a manifest, such as an entry of a ConfigMap, so that it can be read like a file. Its line numbers
 * are translated to lines of the manifest.
 */
export function toEmbeddedSource(manifest: Manifest, node: YamlNode): Source {
  const { text = '', firstLine } = node.scalar ?? {};
  const place = manifest.locate(node);
  const placeOfLine: Source['placeOfLine'] = (line) => {
    if (!firstLine) return place;
    const distance = firstLine - node.line + line - 1;
    // A node that kustomize has merged in knows its own place, which is in another file.
    return node.origin ? { ...place, line: place.line + distance } : manifest.locate({ line: node.line + distance });
  };
  return { file: place.file, text: text.replace(/\r\n?/g, '\n').replaceAll('\0', '\uFFFD'), placeOfLine };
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
