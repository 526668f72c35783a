import { parseEmbeddedManifests, toEmbeddedSource, type Manifest } from '../kubernetes/documents';
import { readYamlMapFields, type YamlNode } from '../yaml/node';

/** A node of a document, with the key that it is the value of. */
export interface NamedNode {
  readonly name: string;
  readonly node: YamlNode;
  readonly parent?: YamlNode;
}

/** Visits each node of a document from the top. Where `visit` returns `true`, it does not look inside. */
export function walkNodes(node: YamlNode, visit: (found: NamedNode) => boolean, name = '', parent?: YamlNode): void {
  if (visit({ name, node, parent })) return;
  for (const item of node.items ?? []) walkNodes(item, visit, name, parent);
  for (const [key, child] of readYamlMapFields(node)) walkNodes(child, visit, key, node);
}

/** Whether a text starts as a JSON object does, perhaps inside a list. */
export function looksLikeJson(text: string): boolean {
  return /^\s*[[{][\s[{]*"/.test(text);
}

/** Reads the Kubernetes objects that concern Flink and are the text of a field. */
export function listEmbeddedManifests(manifest: Manifest): Manifest[] {
  const found: Manifest[] = [];
  walkNodes(manifest.root, ({ node }) => {
    const { text = '' } = node.scalar ?? {};
    const isResource = /^apiVersion:/m.test(text) && /flink/i.test(text);
    if (isResource) found.push(...parseEmbeddedManifests(toEmbeddedSource(manifest, node)));
    return false;
  });
  return found;
}
