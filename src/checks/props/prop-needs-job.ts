import { OnlyIn, type SynthRule } from '../common/rule';

export const propNeedsJob: SynthRule = {
  id: 'prop-needs-job',
  formerId: 'unsupported-feature',
  summary: 'A prop is about a job, but the deployment is a session cluster.',
  why: 'There is no job for it to apply to. Most likely the `job` prop was forgotten.',
  onlyIn: OnlyIn.props,
  reportsMissingProps: ['job'],
  example: {
    construct: 'FlinkOperatorDeployment',
    bad: { suspended: true },
    good: { suspended: true, job: { jar: '/opt/flink/usrlib/orders.jar' } },
  },

  *check({ job, provenance: { props } }) {
    if (job) return;
    if (props.mode !== undefined && props.mode !== 'session') {
      const message = `mode '${props.mode}' has no job to run`;
      yield { severity: 'error', prop: 'mode', message, help: "add job, or choose mode 'session'" };
    }
    for (const prop of ['upgradeMode', 'suspended', 'savepointTriggerNonce', 'savepointRedeployNonce'] as const) {
      if (!props[prop]) continue;
      const message = `${prop} is about a job, and a session cluster has none`;
      yield { severity: 'error', prop, message, help: `remove ${prop}` };
    }
  },
};
