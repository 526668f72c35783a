import { supports } from '../../flink/features';
import type { DeferredSetting } from '../../model/deployment';
import { changesLib } from '../../model/lib-changes';
import { render } from '../../text/render';
import type { OutputFile } from '../common/output-file';
import {
  appendSettingsValues,
  changeLibValues,
  commonScriptValues,
  type AppendedSetting,
} from '../common/script-values';
import type { YarnDeployment } from './build';
import { applicationCommand, perJobCommand, sessionJobCommand, startSessionCommand } from './commands';

/** Renders `submit.sh`, and for a session also `run-job.sh`. */
export function renderYarnScripts(deployment: YarnDeployment): OutputFile[] {
  const { job, target, version } = deployment;
  const script = (path: string, values: object): OutputFile => ({
    path,
    content: render('scripts/yarn.sh', { ...sharedValues(deployment), script: path, ...values }),
  });

  if (job && target.mode !== 'session') {
    const command = target.mode === 'per-job' ? perJobCommand(deployment, job) : applicationCommand(deployment, job);
    return [script('submit.sh', { purpose: `Submits the job to YARN in ${target.mode} mode`, command })];
  }
  return [
    script('submit.sh', {
      purpose: `Starts a session on YARN${job ? ' and submits the job to it' : ''}`,
      command: startSessionCommand(deployment),
      startsSession: true,
    }),
    script('run-job.sh', {
      purpose: `Submits ${job ? 'the' : 'a'} job to a running session`,
      command: sessionJobCommand(deployment),
      takesSession: true,
      takesArguments: !job,
      hasTargetFlag: supports(version, 'targetFlag'),
    }),
  ];
}

function sharedValues(deployment: YarnDeployment): object {
  const { dialect, deferredSettings, target } = deployment;
  const settings = deferredSettings.flatMap(toAppendedSetting);
  return {
    ...commonScriptValues(deployment),
    requiredFiles: target.requiredFiles,
    requiredVariables: [...new Set(settings.flatMap((setting) => ('variable' in setting ? [setting.variable] : [])))],
    libChanges: changesLib(target.libChanges) && changeLibValues(target.libChanges),
    deferred: settings.length > 0 && appendSettingsValues(dialect, settings),
  };
}

/** The builder defers no reference to a Kubernetes Secret on YARN, so there is nothing to do for one. */
function toAppendedSetting({ key, value }: DeferredSetting): AppendedSetting[] {
  if (typeof value === 'string') return [{ key, text: value }];
  return 'env' in value ? [{ key, variable: value.env }] : [];
}
