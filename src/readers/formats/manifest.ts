import { MENTIONS_FLINK, readManifests, type Manifest } from '../kubernetes/documents';
import { ManifestPlanner } from '../kubernetes/manifests';
import { looksLikeManifest, type Format } from './format';

/** Reads Kubernetes manifests and Docker Compose files. */
export const manifestFormat: Format = ({ fileSet }) => {
  const manifests: Manifest[] = [];
  let planner: ManifestPlanner | undefined;
  return {
    claims: ({ name, source }) => name !== 'flink-conf.yaml' && looksLikeManifest(source.text),
    read({ source }) {
      if (!MENTIONS_FLINK.test(source.text)) return;
      const read = readManifests(fileSet.add(source));
      for (const manifest of read.manifests) manifests.push(manifest);
      for (const error of read.errors) fileSet.recordFailure(source.file, error);
    },
    listTasks() {
      planner = new ManifestPlanner(manifests, fileSet);
      return planner.listTasks();
    },
    complete: (plan) => planner?.addSupportingObjects(plan) ?? plan,
  };
};
