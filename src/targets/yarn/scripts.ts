import { supports } from '../../flink/features';
import type { DeferredSetting } from '../../model/deployment';
import { changesLib } from '../../model/lib-changes';
import { render } from '../../text/render';
import type { OutputFile } from '../common/output-file';
import {
  buildCommonScriptValues,
  buildValuesForAppendSettingsScript,
  buildValuesForChangeLibScript,
  type AppendedSetting,
} from '../common/script-values';
import type { YarnDeployment } from './build';
import {
  buildApplicationCommand,
  buildPerJobCommand,
  buildStartSessionCommand,
  buildSubmitToSessionCommand,
} from './commands';

/** Renders `submit.sh`, and for a session also `run-job.sh`. */
export function renderYarnScripts(deployment: YarnDeployment): OutputFile[] {
  const { job, target, version } = deployment;
  const script = (path: string, values: object): OutputFile => ({
    path,
    content: render('scripts/yarn.sh', { ...buildYarnScriptValues(deployment), script: path, ...values }),
  });

  if (job && target.mode !== 'session') {
    const command =
      target.mode === 'per-job' ? buildPerJobCommand(deployment, job) : buildApplicationCommand(deployment, job);
    return [script('submit.sh', { purpose: `Submits the job to YARN in ${target.mode} mode`, command })];
  }
  return [
    script('submit.sh', {
      purpose: `Starts a session on YARN${job ? ' and submits the job to it' : ''}`,
      command: buildStartSessionCommand(deployment),
      startsSession: true,
    }),
    script('run-job.sh', {
      purpose: `Submits ${job ? 'the' : 'a'} job to a running session`,
      command: buildSubmitToSessionCommand(deployment),
      takesSession: true,
      takesArguments: !job,
      hasTargetFlag: supports(version, 'targetFlag'),
    }),
  ];
}

function buildYarnScriptValues(deployment: YarnDeployment): object {
  const { dialect, deferredSettings, target } = deployment;
  const settings = deferredSettings.flatMap(toAppendedSetting);
  return {
    ...buildCommonScriptValues(deployment),
    requiredFiles: target.requiredFiles,
    requiredVariables: [...new Set(settings.flatMap((setting) => ('variable' in setting ? [setting.variable] : [])))],
    libChanges: changesLib(target.libChanges) && buildValuesForChangeLibScript(target.libChanges),
    deferred: settings.length > 0 && buildValuesForAppendSettingsScript(dialect, settings),
  };
}

/**
 * Converts a deferred setting, which is appended to the conf file when Flink starts, into the form that the script
 * needs. A reference to a Kubernetes Secret gives an empty list; the builder never creates one on YARN.
 */
function toAppendedSetting({ key, value }: DeferredSetting): AppendedSetting[] {
  if (typeof value === 'string') return [{ key, text: value }];
  return 'env' in value ? [{ key, variable: value.env }] : [];
}
