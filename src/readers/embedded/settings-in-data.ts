import { isFlinkKey } from '../../flink/key-status';
import type { FlinkVersion } from '../../flink/version';
import type { UnseenSettings } from '../../model/files-provenance';
import type { FilesPlan } from '../../model/plan';
import { areFlinkSettings, planFragment, REST_OF_CONFIGURATION } from '../common/fragment';
import { STARTS_LIKE_OWN_KEY } from '../common/own-keys';
import type { Setting } from '../common/setting';
import { seemsToHoldSettings } from '../common/signs-of-settings';
import { parseImageVersion, parseVersionField } from '../common/version';
import { readConfigYaml } from '../conf/config-yaml';
import { readLooseSettings } from '../conf/loose-settings';
import { parseEmbeddedManifests, toEmbeddedSource, type Manifest } from '../kubernetes/documents';
import { findManifestVersion, type ManifestContext } from '../kubernetes/manifest-context';
import { readSpecSettings } from '../kubernetes/operator-spec';
import { adjustSettingOfVerverica } from '../kubernetes/vendors';
import { readYamlMapFields, textAt, type YamlNode } from '../yaml/node';
import { readSettingsInVariables } from './settings-in-variables';
import { looksLikeJson, walkNodes, type NamedNode } from './walk';

/** The names that charts and operators give to a map of Flink's settings. */
const CARRIER_NAME = /^(default|extra|additional)?flink[-_]?(conf|config|configuration|configs|properties)$/i;

/** A field with such a name explains settings, and sets none. */
const PROSE_NAME = /^(description|help|doc|documentation|summary|usage|comment)s?$/i;

/** Makes a plan for each map or block of Flink's settings in any YAML or JSON, such as a chart's values. */
export function planSettingsInData(manifest: Manifest, context: ManifestContext): FilesPlan[] {
  const { root } = manifest;
  // A resource is whole, but its operator has defaults. A chart's values are laid over others.
  const unseen: UnseenSettings = /^Flink/.test(textAt(root, 'kind') ?? '')
    ? { source: 'its operator', mayAdd: 'otherSettings', isMostOfIt: true }
    : REST_OF_CONFIGURATION;
  const plans: FilesPlan[] = [];
  walkNodes(root, (found) => {
    if (PROSE_NAME.test(found.name)) return true;
    if (looksLikeJson(textAt(found.node) ?? '') && seemsToHoldSettings(textAt(found.node) ?? '')) {
      const documents = parseEmbeddedManifests(toEmbeddedSource(manifest, found.node));
      plans.push(...documents.flatMap((document) => planSettingsInData(document, context)));
    }
    const settings = readSettings(manifest, found).flatMap((each) => adjustSettingOfVerverica(each) ?? []);
    if (settings.length === 0) return false;
    const version = findManifestVersion(context, manifest, { fromFields: findVersionInFields(found.parent) });
    plans.push(planFragment({ place: manifest.locate(found.node), settings, unseen }, version));
    return true;
  });
  return plans;
}

/** Makes a plan for the settings that each container, or each map of a chart, has in its variables. */
export function planSettingsInVariables(manifest: Manifest, context: ManifestContext): FilesPlan[] {
  const plans: FilesPlan[] = [];
  walkNodes(manifest.root, ({ node, parent }) => {
    const settings = readSettingsInVariables(manifest, node);
    if (settings.length === 0) return false;
    const version = findManifestVersion(context, manifest, { fromFields: findVersionInFields(parent) });
    plans.push(planFragment({ place: manifest.locate(node), settings }, version));
    return true;
  });
  return plans;
}

function readSettings(manifest: Manifest, { name, node, parent }: NamedNode): readonly Setting[] {
  const text = node.scalar?.text;
  if (text !== undefined) {
    if (!text.includes(': ') || /^apiVersion:/m.test(text) || looksLikeJson(text)) return [];
    const source = toEmbeddedSource(manifest, node);
    if (name === 'flink-conf.yaml') return readLooseSettings(source, true);
    const nested = name === 'config.yaml' ? readConfigYaml(source).settings : [];
    return areFlinkSettings(nested.map(({ key }) => key)) ? nested : readLooseSettings(source);
  }
  if (!node.entries) return [];
  const isEmrClassification =
    /^properties$/i.test(name) &&
    (textAt(parent, 'Classification') ?? textAt(parent, 'classification')) === 'flink-conf';
  if (isEmrClassification || CARRIER_NAME.test(name)) {
    // A chart may give such a name to a map of its own fields, which its templates turn into settings.
    const all = readSpecSettings(manifest, node).filter(({ value }) => !value.includes('\n'));
    if (
      isEmrClassification ||
      all.filter(({ key }) => isFlinkKey(key) || STARTS_LIKE_OWN_KEY.test(key)).length * 2 > all.length
    ) {
      const hasDottedKeys = [...readYamlMapFields(node).keys()].some((key) => key.includes('.'));
      if (hasDottedKeys || all.every(({ key }) => isFlinkKey(key))) return all;
    }
  }
  const flat = node.entries.filter(([, value]) => value.scalar && !value.scalar.text.includes('\n'));
  const all = readSpecSettings(manifest, { ...node, entries: flat });
  // A chart's values may have a few of Flink's keys among many fields of their own.
  const dotted = all.filter(({ key }) => key.includes('.'));
  return [all, dotted].find((settings) => areFlinkSettings(settings.map(({ key }) => key))) ?? [];
}

/** Finds the version in the fields beside a map of settings. */
function findVersionInFields(parent: YamlNode | undefined): FlinkVersion | undefined {
  const declared = textAt(parent, 'flinkVersion') ?? textAt(parent, 'artifact', 'flinkVersion');
  const image = textAt(parent, 'image') ?? textAt(parent, 'image', 'name');
  return parseImageVersion(image) ?? parseVersionField(declared);
}
