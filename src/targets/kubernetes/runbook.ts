import { Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { isSet } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { keyNameInVersion } from '../../flink/key-renames';
import { highAvailabilityKind } from '../../plan/concerns/high-availability';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import { shellWord } from '../../text/shell-quoting';
import type { Runbook } from '../../report/plan-markdown';
import { render } from '../../text/render';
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
      clusterId,
      job,
      operator,
      ...values,
      kubectl: namespace ? `kubectl -n ${shellWord(namespace)}` : 'kubectl',
      jobManager: target === 'standalone' ? `${clusterId}-jobmanager` : clusterId,
      // Straight to the JobManager in the same pod, past leader election.
      client: `-D${keyNameInVersion(plan.version, Key.ha.type) ?? ''}=NONE -Drest.address=localhost`,
      restPort: jobManagerPort(plan, 'rest'),
      hasHa: highAvailabilityKind(plan) !== undefined,
      hasSavepoints: isSet(plan, Key.savepointDirectory),
    }),
  };
}
