import { getString } from '../../flink/configuration';
import { toLocalPath } from '../../flink/file-systems';
import { Key } from '../../flink/keys';
import { appendDeferred } from '../../plan/deferred-script';
import { libCommands } from '../../plan/lib-changes';
import type { DeferredSetting, Plan } from '../../plan/plan';
import type { YarnPlan } from '../../plan/yarn/plan';
import { render } from '../../text/render';
import type { SideFile } from '../deployments';
import { scriptValues } from '../script';
import { applicationCommand, localJarOf, perJobCommand, sessionCommand, sessionJobCommand } from './commands';

/** `submit.sh`, and for a session `run-job.sh`. */
export function yarnScripts(plan: Plan, yarn: YarnPlan): SideFile[] {
  const { job } = plan;
  const script = (path: string, values: object): SideFile => ({
    path,
    content: render('scripts/yarn.sh', { ...commonValues(plan, yarn), script: path, ...values }),
  });
  if (job && yarn.mode !== 'session') {
    const command = yarn.mode === 'per-job' ? perJobCommand(plan, yarn, job) : applicationCommand(plan, job);
    return [script('submit.sh', { purpose: `Submits the job to YARN in ${yarn.mode} mode`, command })];
  }
  return [
    script('submit.sh', {
      purpose: `Starts a session on YARN${job ? ' and submits the job to it' : ''}`,
      command: sessionCommand(plan, yarn),
      startsSession: true,
    }),
    script('run-job.sh', {
      purpose: `Submits ${job ? 'the' : 'a'} job to a running session`,
      command: sessionJobCommand(plan, yarn),
      takesSession: true,
      takesArguments: !job,
    }),
  ];
}

function commonValues(plan: Plan, { shipFiles }: YarnPlan): object {
  const variableOf = ({ value }: DeferredSetting): string =>
    typeof value === 'object' && 'env' in value ? value.env : '';
  return {
    ...scriptValues(plan),
    files: [
      { what: 'jar', path: plan.job && localJarOf(plan.job.jar) },
      { what: 'keytab', path: getString(plan, Key.kerberos.keytab) },
      ...shipFiles.map((path) => ({ what: 'file to ship', path: toLocalPath(path) })),
    ].filter(({ path }) => path),
    dialect: plan.dialect,
    lib: plan.lib && libCommands(plan.lib, '"$distribution"', 'curl --fail --silent --show-error --location --output'),
    variables: [...new Set(plan.deferred.map(variableOf))].filter(Boolean),
    deferred: plan.deferred.length > 0 ? appendDeferred(plan.dialect, plan.deferred, variableOf) : [],
  };
}
