import { seemsToHoldSettings } from '../common/signs-of-settings';
import { listEmbeddedManifests } from '../embedded/walk';
import { MENTIONS_FLINK, type Manifest } from '../kubernetes/documents';
import { parseHcl } from '../terraform/hcl';
import { convertToDocuments } from '../terraform/resources';
import { nodeAt } from '../yaml/node';
import type { Format } from './format';
import { listTasksOfManifests } from './load-planner';

/** Reads the Kubernetes objects, the containers and the maps of Flink's settings in Terraform and Nomad files. */
export const terraformFormat: Format = (context) => {
  const manifests: Manifest[] = [];
  return {
    claims: ({ name }) => /\.(tf|tfvars|hcl|nomad)$/.test(name),
    read({ source }) {
      if (!MENTIONS_FLINK.test(source.text) && !seemsToHoldSettings(source.text)) return;
      const { file } = context.fileSet.add(source);
      for (const root of convertToDocuments(parseHcl(source))) {
        // An expression or a `dynamic` block may add any field.
        const manifest: Manifest = { file, root, mayLackFields: true, locate: ({ line }) => source.placeOfLine(line) };
        // A resource such as `kubectl_manifest` has its objects as text.
        const embedded = nodeAt(root, 'kind') ? [] : listEmbeddedManifests(manifest);
        manifests.push(...(embedded.length > 0 ? embedded : [manifest]));
      }
    },
    listTasks: () => listTasksOfManifests(manifests, context),
  };
};
