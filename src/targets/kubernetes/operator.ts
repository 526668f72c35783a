import type { ApiObject } from 'cdk8s';
import { Construct } from 'constructs';
import type { FlinkOperatorDeploymentProps } from '../../props/kubernetes';
import { render } from '../../text/render';
import { addApiObject } from '../common/api-object';
import { registerConstructForChecking } from '../common/registry';
import { readKubernetesInput } from './build/input';
import { buildOperatorPlan } from './build/operator';
import { addFlinkServiceAccountAndRole } from './objects/access';
import { buildObjectMetadata } from './objects/common';
import { renderFlinkDeploymentSpec } from './objects/flink-deployment';
import { addSupportingObjects } from './objects/supporting-objects';
import { buildCommonRunbookValues, describeClusterKind } from './runbook';

/** A `FlinkDeployment` for the Apache Flink Kubernetes Operator, with the service account that its pods need. */
export class FlinkOperatorDeployment extends Construct {
  readonly flinkDeployment: ApiObject;

  constructor(scope: Construct, id: string, props: FlinkOperatorDeploymentProps) {
    super(scope, id);
    const plan = buildOperatorPlan(readKubernetesInput(this, 'FlinkOperatorDeploymentProps', props));

    addFlinkServiceAccountAndRole(this, plan);
    this.flinkDeployment = addApiObject(this, {
      apiVersion: 'flink.apache.org/v1beta1',
      kind: 'FlinkDeployment',
      metadata: buildObjectMetadata(plan),
      spec: renderFlinkDeploymentSpec(plan),
    });
    addSupportingObjects(this, plan);

    registerConstructForChecking(this, {
      plan,
      runbook: () => ({
        form: `as ${plan.job ? 'an' : 'a'} ${describeClusterKind(plan)} under the Flink Kubernetes Operator`,
        operations: render('report/operator.md', {
          ...buildCommonRunbookValues(plan),
          upgradeMode: plan.target.upgradeMode,
        }),
      }),
    });
  }
}
