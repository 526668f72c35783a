import { ConfigMap, Deployment, DeploymentStrategy, LabelSelector, type Service } from 'cdk8s-plus-27';
import { Construct } from 'constructs';
import type { Role } from '../../flink/memory-keys';
import { selectorLabels } from '../../plan/kubernetes/labels';
import { mergePods } from '../../plan/kubernetes/merge';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import type { FlinkStandaloneProps } from '../../props/kubernetes';
import { clusterConf } from '../conf-folder';
import { register } from '../deployments';
import { addFlinkAccess } from './access';
import { hashOf, jobManagerService, metadataOf } from './objects';
import { containerProps, overlay, usePod } from './overlay';
import { planOf } from './plan-of';
import { runbookOf } from './runbook';
import { addSurroundings } from './surroundings';

/** Flink in plain Deployments: a session cluster, or with `job` an application. Nothing but `kubectl apply` is needed. */
export class FlinkStandalone extends Construct {
  /** Flink's conf folder. Changing it rolls the pods. */
  readonly configMap: ConfigMap;
  readonly jobManager: Deployment;
  readonly taskManager: Deployment;
  /** By which TaskManagers find the JobManager. */
  readonly rpcService: Service;
  /** The REST API and the web UI. */
  readonly restService: Service;

  constructor(scope: Construct, id: string, props: FlinkStandaloneProps) {
    super(scope, id);
    const plan = planOf(this, 'standalone', props);

    addFlinkAccess(this, plan, props);
    this.configMap = new ConfigMap(this, 'config', { metadata: metadataOf(plan, 'config'), data: clusterConf(plan) });
    this.rpcService = jobManagerService(this, plan, 'jobmanager', ['rpc', 'blob']);
    // An application's JobManager uploads the job to itself through this Service, before it is ready.
    overlay(this.rpcService, (spec) => ({ ...spec, publishNotReadyAddresses: true }));
    this.restService = jobManagerService(this, plan, 'rest', ['rest'], props.rest?.serviceType);
    this.jobManager = this.addDeployment(plan, 'jobManager');
    this.taskManager = this.addDeployment(plan, 'taskManager');
    addSurroundings(this, plan, props);

    register({ construct: this, plan, runbook: () => runbookOf(this, plan) });
  }

  private addDeployment(plan: KubernetesDeployment, role: Role): Deployment {
    const pod = plan.kubernetes.pods[role];
    const deployment = new Deployment(this, role, {
      metadata: metadataOf(plan, role.toLowerCase()),
      replicas: plan[role].replicas,
      // Old and new pods must not meet: two JobManagers would both lead, and each TaskManager that goes restarts the job.
      strategy: DeploymentStrategy.recreate(),
      select: false,
      containers: [containerProps(pod)],
    });
    deployment.select(LabelSelector.of({ labels: selectorLabels(plan.clusterId, role) }));
    usePod(deployment, () =>
      mergePods(pod, {
        metadata: {
          annotations: { 'flinkplan/config-hash': hashOf([this.configMap.data, this.configMap.binaryData]) },
        },
      }),
    );
    return deployment;
  }
}
