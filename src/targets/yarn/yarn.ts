import { Construct } from 'constructs';
import { isSet } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import { highAvailabilityKind } from '../../plan/concerns/high-availability';
import type { FlinkYarnProps } from '../../props/yarn';
import { planYarn } from '../../plan/yarn/resolve';
import { render } from '../../text/render';
import { requireFlinkApp } from '../app';
import { asSideFiles, clientConf } from '../conf-folder';
import { register } from '../deployments';
import { forConstruct } from '../failure';
import { validateProps } from '../../props/validation/validate-props';
import { yarnScripts } from './scripts';
import { readSiteFile } from './site-file';

/** Flink on YARN: `<id>/submit.sh` and the whole conf folder that it uses. It needs a `FlinkApp`. */
export class FlinkYarn extends Construct {
  constructor(scope: Construct, id: string, props: FlinkYarnProps) {
    super(scope, id);
    const plan = forConstruct(this.node.path, () => {
      requireFlinkApp(this, 'FlinkYarn');
      validateProps('FlinkYarnProps', props);
      const siteFile = props.cluster?.siteFile;
      return planYarn(this.node, props, siteFile === undefined ? undefined : readSiteFile(siteFile));
    });
    const { yarn, job, version } = plan;
    const isSession = yarn.mode === 'session';

    register({
      construct: this,
      plan,
      files: () => [...yarnScripts(plan, yarn), ...asSideFiles(clientConf(plan, isSession))],
      runbook: () => ({
        form: `on YARN in ${yarn.mode} mode`,
        operations: render('report/yarn.md', {
          target: `yarn-${yarn.mode}`,
          isSession,
          hasHa: highAvailabilityKind(plan) !== undefined,
          job,
          hasTarget: supports(version, 'targetFlag'),
          hasSavepoints: isSet(plan, Key.savepointDirectory),
        }),
      }),
    });
  }
}
