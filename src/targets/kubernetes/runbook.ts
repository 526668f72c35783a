import { Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { isSet } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { spell } from '../../flink/spelling';
import { haKindOf } from '../../plan/concerns/high-availability';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import { shellWord } from '../../plan/shell-word';
import type { Runbook } from '../../report/plan-markdown';
import { render } from '../../report/render';
import { jobManagerPort } from './objects';

/** How to deploy, upgrade and stop one form. */
export function runbookOf(construct: IConstruct, plan: KubernetesDeployment, values: object = {}): Runbook {
  const { target = 'standalone', clusterId, job, operator } = plan;
  const { namespace } = Chart.of(construct);
  const kind = job ? 'application' : 'session cluster';
  return {
    form:
      target === 'operator'
        ? `as a${job ? 'n' : ''} ${kind} under the Flink Kubernetes Operator`
        : `as a ${target} ${kind} on Kubernetes`,
    operations: render(`report/${target}.md`, {
      ...{ clusterId, job, operator, ...values },
      kubectl: namespace ? `kubectl -n ${shellWord(namespace)}` : 'kubectl',
      jobManager: target === 'standalone' ? `${clusterId}-jobmanager` : clusterId,
      // Straight to the JobManager in the same pod, past leader election.
      client: `-D${spell(plan.version, Key.ha.type) ?? ''}=NONE -Drest.address=localhost`,
      restPort: jobManagerPort(plan, 'rest'),
      hasHa: haKindOf(plan) !== undefined,
      hasSavepoints: isSet(plan, Key.savepointDirectory),
    }),
  };
}
