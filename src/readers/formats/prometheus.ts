import { dirname, join, resolve, sep } from 'node:path';
import { PROMETHEUS_FILES, type Monitoring } from '../../model/monitoring';
import { isPlainObject } from '../../model/pod/merge';
import { findKubernetesTarget } from '../../model/target';
import { isGeneratedByFlinkplan } from '../common/generated';
import { loadSourceIfPresent } from '../common/load-source';
import type { Source } from '../common/source';
import { itemsAt, toPlainData } from '../yaml/node';
import { parseYaml } from '../yaml/parse';
import type { Format } from './format';

/** The Prometheus files in one deployment's output folder. */
interface PrometheusFolder {
  /**
   * The id of the cluster that the files are for. It is read from the folder's `PLAN.md`, because the deployment's
   * manifests lie outside the folder.
   */
  readonly clusterId?: string;
  readonly namespace?: string;
  monitoring: Partial<Monitoring>;
}

/** Reads the rule file and the relabelling file that flinkplan writes for a Prometheus without an operator. */
export const prometheusFormat: Format = () => {
  const folders = new Map<string, PrometheusFolder>();
  return {
    claims: ({ source }) =>
      Object.values(PROMETHEUS_FILES).some((path) => isAtPath(source, path)) &&
      loadGeneratedPlanMarkdown(source) !== undefined,
    read({ source }) {
      const path = resolve(source.file, '..', '..');
      const folder = folders.get(path) ?? {
        ...readClusterIdAndNamespace(loadGeneratedPlanMarkdown(source) ?? ''),
        monitoring: {},
      };
      folder.monitoring = { ...folder.monitoring, ...readPrometheusFile(source) };
      folders.set(path, folder);
    },
    complete(plan) {
      const planFolder = resolve(dirname(plan.provenance.place.file));
      const { clusterId, namespace } = findKubernetesTarget(plan) ?? {};
      const [, own] =
        [...folders].find(([path, folder]) => {
          const isSameCluster =
            clusterId !== undefined && folder.clusterId === clusterId && folder.namespace === namespace;
          return path === planFolder || (isSameCluster && path.startsWith(planFolder + sep));
        }) ?? [];
      return own ? { ...plan, monitoring: { ...plan.monitoring, ...own.monitoring } } : plan;
    },
  };
};

function isAtPath({ file }: Source, path: string): boolean {
  return resolve(file).endsWith(join(sep, path));
}

/**
 * Returns the text of the `PLAN.md` in the deployment folder that a Prometheus file belongs to. Returns `undefined` if
 * there is no `PLAN.md`, or if flinkplan did not write it.
 */
function loadGeneratedPlanMarkdown({ file }: Source): string | undefined {
  const text = loadSourceIfPresent(join(file, '..', '..', 'PLAN.md'))?.text;
  return text !== undefined && isGeneratedByFlinkplan(text) ? text : undefined;
}

function readClusterIdAndNamespace(report: string): Pick<PrometheusFolder, 'clusterId' | 'namespace'> {
  return { clusterId: /^# (.*)$/m.exec(report)?.[1], namespace: /^- Namespace: `(.*)`$/m.exec(report)?.[1] };
}

function readPrometheusFile(source: Source): Partial<Monitoring> {
  const [root] = parseYaml(source.text, source.file).documents;
  const readObjects = (...path: string[]): object[] =>
    itemsAt(root, ...path)
      .map(toPlainData)
      .filter(isPlainObject);
  if (isAtPath(source, PROMETHEUS_FILES.rules))
    return { alertRules: { format: 'file', groups: readObjects('groups') } };
  return { metricRelabelings: readObjects() };
}
