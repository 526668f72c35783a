import { highAvailabilityKind, needsNativeSavepoints } from '../../flink/config-queries';
import { isSet } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import type { Runbook } from '../../report/plan-markdown';
import { render } from '../../text/render';
import type { YarnDeployment } from './build';

export function renderYarnRunbook(deployment: YarnDeployment): Runbook {
  const { target, job, version } = deployment;
  return {
    form: `on YARN in ${target.mode} mode`,
    operations: render('report/yarn.md', {
      target: `yarn-${target.mode}`,
      isSession: target.mode === 'session',
      hasHa: highAvailabilityKind(deployment) !== undefined,
      job,
      hasTarget: supports(version, 'targetFlag'),
      hasSavepoints: isSet(deployment, Key.savepointDirectory),
      needsNativeSavepoints: needsNativeSavepoints(deployment),
    }),
  };
}
