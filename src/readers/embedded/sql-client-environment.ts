import { Key } from '../../flink/keys';
import type { FilesPlan } from '../../model/plan';
import { buildPlanFromFiles } from '../common/file-plan';
import { REST_OF_CONFIGURATION } from '../common/fragment';
import { hasPlaceholder } from '../common/template';
import { chooseVersion } from '../common/version';
import type { Manifest } from '../kubernetes/documents';
import { findManifestVersion, type ManifestContext } from '../kubernetes/manifest-context';
import { readSpecSettings } from '../kubernetes/operator-spec';
import { nodeAt, textAt } from '../yaml/node';

/** Whether a document is the YAML file from which older SQL clients took their tables and settings. */
export function isSqlClientEnvironment({ file, root }: Manifest): boolean {
  const hasSection = ['execution', 'tables', 'catalogs'].some((section) => nodeAt(root, section));
  return textAt(root, 'execution', 'planner') !== undefined || (/sql-client[^/\\]*$/.test(file) && hasSection);
}

export function planSqlClientEnvironment(manifest: Manifest, context: ManifestContext): FilesPlan {
  const { root } = manifest;
  const settings = readSpecSettings(manifest, nodeAt(root, 'configuration'));
  const parallelism = nodeAt(root, 'execution', 'parallelism');
  if (parallelism?.scalar) {
    const value = parallelism.scalar.text;
    const writtenAs = { kind: 'field', name: 'execution.parallelism' } as const;
    settings.push({
      key: Key.parallelism,
      value,
      isUnknown: hasPlaceholder(value),
      writtenAs,
      ...manifest.locate(parallelism),
    });
  }
  const found = {
    ...chooseVersion(findManifestVersion(context, manifest, {}), ['sqlClientEnvironmentFile'], settings),
    place: manifest.locate(root),
    settings,
    unseen: REST_OF_CONFIGURATION,
    isSqlClientEnvironment: true,
  };
  return buildPlanFromFiles(found, { roles: [] });
}
