import { Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { parseAllDocuments } from 'yaml';
import { FlinkplanError } from '../../flink/error';
import { isPlainObject } from '../../plan/kubernetes/merge';
import type { RawTemplate } from '../../plan/kubernetes/plan';
import type { Pod } from '../../plan/kubernetes/pod';
import { planKubernetes, type KubernetesDeployment } from '../../plan/kubernetes/resolve';
import type { KubernetesProps, PodProps } from '../../props/kubernetes';
import { forConstruct } from '../failure';
import { readUserFile } from '../user-file';
import { validateProps } from '../../props/validation/validate-props';

const PROPS_OF = {
  standalone: 'KubernetesProps',
  native: 'FlinkNativeProps',
  operator: 'FlinkOperatorDeploymentProps',
} as const;

/** Validates a construct's props, reads the files that they name, and plans it in its chart's namespace. */
export function planOf(
  { node }: IConstruct,
  target: keyof typeof PROPS_OF,
  props: KubernetesProps,
): KubernetesDeployment {
  return forConstruct(node.path, () => {
    const chart = node.scopes.findLast((scope) => Chart.isChart(scope));
    if (!chart) throw new FlinkplanError(`manifests belong to a chart; give new Chart(app, '${node.id}') as the scope`);
    validateProps(PROPS_OF[target], props);
    const templates = {
      ...templateOf('both', 'pod', props.pod),
      ...templateOf('jobManager', 'jobManager.pod', props.jobManager?.pod),
      ...templateOf('taskManager', 'taskManager.pod', props.taskManager?.pod),
    };
    return planKubernetes(target, { id: node.id, path: node.path, namespace: chart.namespace, templates }, props);
  });
}

function templateOf(scope: string, prop: string, { template }: PodProps = {}): Record<string, RawTemplate> {
  if (template === undefined) return {};
  const source = `${prop}.template`;
  const { metadata, spec, ...rest } = typeof template === 'string' ? readTemplate(template, source) : template;
  const [stray] = Object.keys(rest).filter((field) => field !== 'apiVersion' && field !== 'kind');
  if (stray) throw new FlinkplanError(`${source} has the field ${stray}, but a pod has only metadata and spec`);
  if (![metadata ?? {}, spec ?? {}].every(isPlainObject))
    throw new FlinkplanError(`the metadata and the spec of ${source} must be objects`);
  for (const list of ['containers', 'initContainers', 'volumes']) {
    requireListWith('name', (spec as Pod['spec'])?.[list], `spec.${list} of ${source}`);
  }
  const containers = [...((spec as Pod['spec'])?.containers ?? []), ...((spec as Pod['spec'])?.initContainers ?? [])];
  for (const container of containers) {
    for (const [list, field] of Object.entries({ env: 'name', volumeMounts: 'mountPath', ports: 'containerPort' })) {
      requireListWith(field, container[list], `${list} of the container "${container.name}" in ${source}`);
    }
  }
  // A template's name is a placeholder; each pod gets its own.
  return {
    [scope]: {
      source,
      pod: {
        metadata: { ...(metadata as Pod['metadata']), name: undefined },
        spec: (spec ?? undefined) as Pod['spec'],
      },
    },
  };
}

/** Items are merged by that field. */
function requireListWith(field: string, items: unknown, what: string): void {
  const hasField = (item: unknown): boolean =>
    isPlainObject(item) && typeof item[field] === (field === 'containerPort' ? 'number' : 'string');
  if (items === undefined || items === null || (Array.isArray(items) && items.every(hasField))) return;
  throw new FlinkplanError(`${what} must be a list of objects that each have a ${field}`);
}

function readTemplate(path: string, source: string): Readonly<Record<string, unknown>> {
  const fault = (why: string): FlinkplanError => new FlinkplanError(`${source} names ${path}, which ${why}`);
  // Kubernetes reads YAML 1.1, where 0440 is octal.
  const documents = parseAllDocuments(readUserFile(path, source), { version: '1.1' });
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error)
    throw fault(`is not YAML at line ${error.linePos?.[0].line ?? 1}: ${error.message.replace(/ at line .*/s, '')}`);
  let pods: unknown[];
  try {
    pods = documents.map((document) => document.toJS() as unknown).filter((pod) => pod !== null);
  } catch {
    throw fault('has an alias that is unknown, or expands too far');
  }
  const [pod] = pods;
  if (pods.length !== 1 || !isPlainObject(pod)) throw fault('must hold exactly one pod');
  return pod;
}
