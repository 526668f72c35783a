import type { FlinkVersion } from '../../flink/version';
import type { Plan } from '../../plan/plan';
import { planCompose } from '../compose';
import { planConfAlone } from '../conf/conf-file';
import { textAt } from '../yaml/node';
import { ConfigMaps, confIn, entriesOf, logFilesIn } from './config-maps';
import type { Manifest } from './documents';
import { planFlinkDeployment } from './flink-deployment';
import { planWorkload } from './workload';

export { manifestsIn } from './documents';

const WORKLOADS = ['Deployment', 'StatefulSet', 'DaemonSet', 'ReplicaSet', 'Job', 'CronJob', 'Pod', 'DeploymentConfig'];

/** For each manifest, what makes its plans. They are to be called in order: a ConfigMap that is mounted has none. */
export function plannersOf(
  manifests: readonly Manifest[],
  versionOf: (file: string) => FlinkVersion | undefined,
): (() => Plan[])[] {
  const kindOf = ({ root }: Manifest): string | undefined => textAt(root, 'kind');
  const configMaps = new ConfigMaps(manifests.filter((manifest) => kindOf(manifest) === 'ConfigMap'));
  return [
    ...manifests.map((manifest) => (): Plan[] => {
      const kind = kindOf(manifest);
      const version = versionOf(manifest.file);
      if (kind === undefined) return planCompose(manifest, version);
      if (kind === 'FlinkDeployment' && textAt(manifest.root, 'apiVersion')?.startsWith('flink.apache.org/'))
        return [planFlinkDeployment(manifest, version)];
      return WORKLOADS.includes(kind) ? planWorkload(manifest, configMaps, version) : [];
    }),
    ...configMaps.all.map((manifest) => (): Plan[] => {
      const entries = entriesOf(manifest);
      const version = versionOf(manifest.file);
      const conf = configMaps.mounted.has(manifest) ? undefined : confIn(entries, version);
      return conf ? [planConfAlone(conf, version, logFilesIn(entries))] : [];
    }),
  ];
}
