import type { ApiObject } from 'cdk8s';
import { Construct } from 'constructs';
import { MemoryKey, type Role } from '../../flink/memory-keys';
import { findMainContainer } from '../../plan/kubernetes/pod';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import type { FlinkOperatorDeploymentProps } from '../../props/kubernetes';
import { loggingConf } from '../conf-folder';
import { register } from '../deployments';
import { addFlinkAccess } from './access';
import { jarUri } from './native-command';
import { addObject, metadataOf } from './objects';
import { planOf } from './plan-of';
import { runbookOf } from './runbook';
import { addSurroundings } from './surroundings';

/** A `FlinkDeployment` for the Apache Flink Kubernetes Operator, with the service account that its pods need. */
export class FlinkOperatorDeployment extends Construct {
  readonly flinkDeployment: ApiObject;

  constructor(scope: Construct, id: string, props: FlinkOperatorDeploymentProps) {
    super(scope, id);
    const plan = planOf(this, 'operator', props);

    addFlinkAccess(this, plan, props);
    this.flinkDeployment = addObject(this, 'flink.apache.org/v1beta1', 'FlinkDeployment', metadataOf(plan), {
      spec: specOf(plan, props),
    });
    addSurroundings(this, plan, props);

    register({ construct: this, plan, runbook: () => runbookOf(this, plan) });
  }
}

function specOf(plan: KubernetesDeployment, { restartNonce, suspended }: FlinkOperatorDeploymentProps): object {
  const { version, clusterId, config, kubernetes, job, operator } = plan;
  return {
    image: kubernetes.image,
    imagePullPolicy: findMainContainer(kubernetes.pods.jobManager)?.imagePullPolicy,
    flinkVersion: `v${version.minor.replace('.', '_')}`,
    serviceAccount: clusterId,
    flinkConfiguration: { ...config },
    logConfiguration: loggingConf(plan),
    restartNonce,
    // A whole template for each role, as the operator would merge a common one with them by position.
    jobManager: { ...roleOf(plan, 'jobManager'), replicas: plan.jobManager.replicas },
    // No replicas here: they would override the job's parallelism.
    taskManager: roleOf(plan, 'taskManager'),
    job: job && {
      jarURI: jarUri(job.jar),
      entryClass: job.mainClass,
      args: job.args.length > 0 ? job.args : undefined,
      parallelism: job.parallelism,
      state: suspended ? 'suspended' : 'running',
      initialSavepointPath: job.fromSavepoint,
      allowNonRestoredState: job.allowNonRestoredState,
      ...operator,
    },
  };
}

function roleOf(plan: KubernetesDeployment, role: Role): object {
  // The operator makes this the process size, so a process that is sized from within goes without.
  const memory = plan.config[MemoryKey[role].process];
  return {
    resource: { cpu: plan[role].cpu, memory },
    podTemplate: { apiVersion: 'v1', kind: 'Pod', ...plan.kubernetes.pods[role] },
  };
}
