import { keyInUse } from '../flink/configuration';
import { supports } from '../flink/features';
import { Key } from '../flink/keys';
import { keyNameInVersion } from '../flink/key-renames';
import type { Plan } from '../plan/plan';
import { shellWord } from '../text/shell-quoting';

/** A command for a script: Flink's program in `bin/`, and lines of words that are quoted already. */
export interface FlinkCommand {
  readonly program: string;
  readonly lines: readonly string[];
}

/** Words for one line of a command. A flag without a value is left out. */
export function flag(name: string, value: string | number | undefined): string[] {
  return value === undefined ? [] : [`${name} ${shellWord(String(value))}`];
}

/** Those of the options that are set, each as `-Dkey=value` or behind another prefix. */
export function properties({ version, config }: Plan, options: readonly string[], prefix = '-D'): string[] {
  const keys = options.map((option) => keyNameInVersion(version, option) ?? option).filter((key) => key in config);
  return keys.map((key) => prefix + shellWord(`${key}=${config[key] ?? ''}`));
}

export function applicationAction({ version }: Plan): string {
  return supports(version, 'runApplicationAction') ? 'run-application' : 'run';
}

/** What every generated script needs to know about its plan. */
export function scriptValues(plan: Plan): object {
  const { version, job } = plan;
  // The command line resets the key to its own flag.
  const claimMode = flag(
    supports(version, 'claimModeFlag') ? '--claimMode' : '--restoreMode',
    plan.config[keyInUse(plan, Key.restore.claimMode) ?? ''],
  ).join('');
  return {
    minor: version.minor,
    job: job && {
      fromSavepoint: job.fromSavepoint ?? '',
      allowNonRestoredState: job.allowNonRestoredState ?? false,
      claimMode,
    },
  };
}
