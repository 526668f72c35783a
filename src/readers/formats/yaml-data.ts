import { seemsToHoldSettings } from '../common/signs-of-settings';
import { loadManifests, MENTIONS_FLINK, type Manifest } from '../kubernetes/documents';
import { KUSTOMIZATION_NAME } from '../kustomize/overlays';
import { parseIfConfFile } from './conf';
import { hasYamlName, looksLikeManifest, type Format } from './format';
import { loadManifestPlanner } from './load-planner';
import type { ManifestPlanner } from './manifest-planner';

/** These languages write Kubernetes objects in a syntax that only looks like YAML or JSON. */
const OTHER_LANGUAGE = /\.(jsonnet|libsonnet|cue|nix)$/;

/** Reads YAML and JSON that is no conf file: Kubernetes objects, Compose files, kustomizations, and any other data. */
export const yamlDataFormat: Format = (context) => {
  const { fileSet } = context;
  const manifests: Manifest[] = [];
  const kustomizations: string[] = [];
  let planner: ManifestPlanner | undefined;
  return {
    claims: (input) =>
      (hasYamlName(input) || /\.json\b/.test(input.name) || looksLikeManifest(input.source.text)) &&
      !OTHER_LANGUAGE.test(input.name) &&
      !parseIfConfFile(input, fileSet),
    read({ source, name }) {
      if (KUSTOMIZATION_NAME.test(name)) kustomizations.push(source.file);
      // A file that neither mentions Flink nor has its keys may still have a Service for it. That is read on demand.
      else if (MENTIONS_FLINK.test(source.text + source.file) || seemsToHoldSettings(source.text)) {
        for (const manifest of loadManifests(source, fileSet)) manifests.push(manifest);
      }
    },
    listTasks() {
      if (manifests.length + kustomizations.length === 0) return [];
      planner = new (loadManifestPlanner())(manifests, kustomizations, context);
      return planner.listTasks();
    },
    complete: (plan) => planner?.addSupportingObjects(plan) ?? plan,
  };
};
