import type { FilesPlan } from '../../model/plan';
import { withOnlyRoles } from '../../model/size-deployment';
import { planFragment } from '../common/fragment';
import type { Source } from '../common/source';
import { parseImageVersion } from '../common/version';
import { toEmbeddedSource, type Manifest } from '../kubernetes/documents';
import { findManifestVersion, type ManifestContext } from '../kubernetes/manifest-context';
import { planCall } from '../shell/call-plan';
import { MAY_CONFIGURE_FLINK, tryParseContainerScript } from '../shell/script';
import { listFragmentsOfScript } from '../shell/script-settings';
import { itemsAt, textAt, type YamlNode } from '../yaml/node';
import { walkNodes } from './walk';

/**
 * Makes a plan for each call of Flink's client, and for each write to its conf file, in the commands of any YAML or
 * JSON: a pod's, a Compose service's, or a pipeline's. `plannedContainers` have plans of their own, which check their memory.
 */
export async function planCallsInData(
  manifest: Manifest,
  context: ManifestContext,
  plannedContainers: readonly YamlNode[] = [],
): Promise<FilesPlan[]> {
  // flinkplan's own pods have scripts that its other readers know.
  if (
    textAt(manifest.root, 'metadata', 'labels', 'app.kubernetes.io/name') === 'flink' &&
    manifest.file.endsWith('.k8s.yaml')
  )
    return [];
  const found: { readonly source: Source; readonly owner?: YamlNode }[] = [];
  walkNodes(manifest.root, ({ name, node, parent }) => {
    const text = node.scalar?.text ?? '';
    const isScript =
      /\s/.test(text) &&
      MAY_CONFIGURE_FLINK.test(text) &&
      !/^(description|summary|name|FLINK_PROPERTIES|.*\.(ya?ml|md|py|sql))$/.test(name);
    if (isScript) found.push({ source: toEmbeddedSource(manifest, node), owner: parent });

    const words = ['entrypoint', 'command', 'args', 'Args'].flatMap((field) => itemsAt(node, field));
    if (
      words.some((word) =>
        /^run(-application)?$|(-session|sql-client|sql-gateway|historyserver)\.sh$|^flink-yarn-session$/.test(
          textAt(word) ?? '',
        ),
      )
    ) {
      found.push({ source: joinWordsToScript(manifest, words), owner: node });
    }
    return false;
  });

  const plans: FilesPlan[] = [];
  for (const { source, owner } of found) {
    // Kubernetes' `$(NAME)` is as unknown as a command's output.
    const script = await tryParseContainerScript(source);
    const fragments = script ? listFragmentsOfScript(script) : [];
    if (!script || fragments.length + script.calls.length === 0) continue;
    const version = findManifestVersion(context, manifest, { fromFields: parseImageVersion(textAt(owner, 'image')) });
    // YAML folds the lines of many such texts, so what looks like a broken line may not be one.
    const isLiteral = source.placeOfLine(1).line !== source.placeOfLine(2).line;
    plans.push(...script.calls.map((call) => planCall(isLiteral ? call : { ...call, brokenCall: undefined }, version)));
    for (const fragment of fragments.map((each) => planFragment(each, version))) {
      plans.push(owner && plannedContainers.includes(owner) ? withOnlyRoles(fragment, []) : fragment);
    }
  }
  return plans;
}

/** Writes each word on a line of its own, so that a finding can name the word's line in the file. */
function joinWordsToScript(manifest: Manifest, words: readonly YamlNode[]): Source {
  const quote = (word: YamlNode): string => `'${(textAt(word) ?? '').replace(/['\n]/g, ' ')}'`;
  return {
    file: manifest.file,
    text: words.map(quote).join(' \\\n'),
    placeOfLine: (line) => manifest.locate(words[line - 1] ?? manifest.root),
  };
}
