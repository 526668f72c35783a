import { Yaml } from 'cdk8s';
import type { ConfigMap, Job } from 'cdk8s-plus-27';
import { Construct } from 'constructs';
import { Key } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import type { FlinkNativeProps } from '../../props/kubernetes';
import { render } from '../../text/render';
import { requireFlinkApp } from '../app';
import { asSideFiles, clientConf } from '../conf-folder';
import { register, type SideFile } from '../deployments';
import { forConstruct } from '../failure';
import { scriptValues } from '../script';
import { addFlinkAccess } from './access';
import { nativeCommand, podTemplateFile } from './native-command';
import { jobManagerService } from './objects';
import { unshared } from './overlay';
import { planOf } from './plan-of';
import { runbookOf } from './runbook';
import { addSubmitter } from './submitter';
import { addSurroundings } from './surroundings';

/** Flink's own Kubernetes integration: a client creates the JobManager, which creates TaskManagers as it needs them. */
export class FlinkNative extends Construct {
  /** The Job that runs Flink's client. With `submit: 'script'` there is none. */
  readonly submitter?: Job;
  /** The submitter's conf folder, with the pod templates. */
  readonly configMap?: ConfigMap;

  constructor(scope: Construct, id: string, props: FlinkNativeProps) {
    super(scope, id);
    const plan = planOf(this, 'native', props);
    const byScript = props.submit === 'script';
    if (byScript) {
      forConstruct(this.node.path, () => {
        requireFlinkApp(this, "submit: 'script'");
      });
    }

    const conf = { ...clientConf(plan, !plan.job), ...podTemplates(plan) };
    const { serviceType = 'ClusterIP' } = props.rest ?? {};
    addFlinkAccess(this, plan, props);
    if (serviceType !== 'ClusterIP') jobManagerService(this, plan, 'external', ['rest'], serviceType);
    addSurroundings(this, plan, props);
    if (!byScript) ({ configMap: this.configMap, submitter: this.submitter } = addSubmitter(this, plan, conf));

    register({
      construct: this,
      plan,
      files: () => (byScript ? [submitScript(plan), ...asSideFiles(conf)] : []),
      runbook: (folder) => runbookOf(this, plan, { folder, byScript }),
    });
  }
}

function podTemplates({ kubernetes: { pods } }: KubernetesDeployment): Record<string, string> {
  return Object.fromEntries(
    ROLES.map((role) => [
      podTemplateFile(role),
      Yaml.stringify(unshared({ apiVersion: 'v1', kind: 'Pod', ...pods[role] })),
    ]),
  );
}

function submitScript(plan: KubernetesDeployment): SideFile {
  const values = {
    script: 'submit.sh',
    purpose: `Creates the ${plan.job ? 'application' : 'session cluster'} on Kubernetes, with the credentials of kubectl`,
    command: nativeCommand(plan),
    clusterId: plan.clusterId,
    namespace: plan.kubernetes.namespace ?? plan.config[Key.kubernetes.namespace],
  };
  return { path: 'submit.sh', content: render('scripts/native.sh', { ...scriptValues(plan), ...values }) };
}
