import {
  findFlag,
  parseDynamicProperty,
  activeCommandLine,
  findTargetFlag,
  type ClientCall,
  type GivenFlag,
} from '../../flink/command-line';
import type { Feature } from '../../flink/features';
import { Key } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import { keyNameInVersion } from '../../flink/key-renames';
import type { FlinkVersion } from '../../flink/version';
import type { Place, Plan } from '../../plan/plan';
import type { LogFile, Overridden } from '../../plan/reading';
import { limitsOf } from '../../plan/yarn/limits';
import { processSizeKey } from '../../sizing/memory/repair';
import type { Setting } from '../conf/conf';
import { FEATURE_OF_DIALECT, TEMPLATE, type ConfFile } from '../conf/conf-file';
import { planOf } from '../file-plan';
import { hasPlaceholder } from '../common/template';
import { chooseVersion } from '../common/version';

/** The plan of one call, over the conf file that its script names, if that is at hand. */
export function planCall(
  call: ClientCall<Place>,
  stated?: FlinkVersion,
  conf?: ConfFile,
  logFiles: readonly LogFile[] = [],
): Plan {
  const target = targetOf(call);
  const chosen = chooseVersion(stated, [
    ...(conf ? [FEATURE_OF_DIALECT[conf.dialect]] : []),
    ...featuresOf(call, target),
  ]);
  const { version } = chosen;
  const isSession = !call.program.startsWith('run');
  const startsCluster = isSession ? !findFlag(call, 'id') : /-(per-job|application)$/.test(target);
  const onYarn = target.startsWith('yarn');

  // Flink applies the properties last, wherever they stand.
  const fromFlags = call.flags.flatMap((given) => settingOf(given, version));
  const fromProperties = call.flags.flatMap((given): Setting[] => {
    const [key, value = ''] = parseDynamicProperty(given) ?? [];
    return key && !hasPlaceholder(key) ? [{ key, value, isUnknown: given.isUnknown, ...given.place }] : [];
  });
  const overridden = fromFlags.flatMap(({ key, value, term = key, file, line }): Overridden[] => {
    const isReplaced =
      key.includes('.memory.') && fromProperties.some((other) => other.key === key && other.value !== value);
    return isReplaced ? [{ key, term, by: `the property ${key}`, file, line }] : [];
  });
  const isOpen =
    call.mayHaveMoreFlags || call.flags.some((given) => hasPlaceholder(parseDynamicProperty(given)?.[0] ?? ''));
  const usesYarnFlags =
    activeCommandLine(call) === 'yarn' && !fromProperties.some(({ key }) => key === Key.executionTarget);

  return planOf({
    ...chosen,
    place: call.place,
    call,
    overridden,
    logFiles,
    dialect: conf?.dialect,
    misreadings: conf?.misreadings,
    confFile: conf?.named,
    settings: [...(conf?.settings ?? []), ...fromFlags, ...fromProperties],
    target: startsCluster ? (onYarn ? 'yarn' : 'native') : undefined,
    containerized: startsCluster,
    roles: startsCluster ? ROLES : [],
    job: isSession ? undefined : { jar: '', args: [] },
    yarn:
      usesYarnFlags && startsCluster
        ? {
            mode: 'per-job',
            detached: false,
            name: '',
            shipFiles: [],
            limits: limitsOf(),
            requests: { jobManager: 0, taskManager: 0 },
          }
        : undefined,
    unseen: !conf
      ? { source: "the cluster's conf file", adds: 'anything' }
      : conf.mayHaveUnseenSettings
        ? TEMPLATE
        : isOpen
          ? { source: 'a variable of the script', adds: 'settings' }
          : undefined,
  });
}

/** In the words of `execution.target`. Empty if the call does not tell. */
function targetOf(call: ClientCall<Place>): string {
  if (!call.program.startsWith('run')) return call.program.replace('.sh', '');
  if (activeCommandLine(call) === 'yarn') return findFlag(call, 'yid') ? 'yarn-session' : 'yarn-per-job';
  const given = findTargetFlag(call);
  return given && /^(yarn|kubernetes)-/.test(given.value) ? given.value : '';
}

function featuresOf(call: ClientCall<Place>, target: string): Feature[] {
  if (call.program === 'run-application') return ['runApplicationAction'];
  if (target.endsWith('-application')) return ['runStartsApplications'];
  return target === 'yarn-per-job' ? ['yarnPerJob'] : [];
}

function settingOf({ flag, name, value, isUnknown, place }: GivenFlag<Place>, version: FlinkVersion): Setting[] {
  const key = flag.sizesRole
    ? processSizeKey({ version, role: flag.sizesRole })
    : flag.key && keyNameInVersion(version, flag.key);
  // A size in a flag is in mebibytes unless it says otherwise.
  const text = flag.sizesRole && /^\d+$/.test(value) ? `${value}m` : value;
  return key ? [{ key, value: text, term: name, isUnknown, ...place }] : [];
}
