import type { Feature } from './features';
import { Key } from './keys';
import type { Role } from './memory-keys';

export type ClientProgram = 'run' | 'run-application' | 'yarn-session.sh' | 'kubernetes-session.sh';

export interface Flag {
  readonly short: string;
  readonly long?: string;
  readonly takesValue: boolean;
  /** Flink lets one of its command lines read the flags, and the others' flags go unread. */
  readonly readBy?: 'yarn' | 'generic';
  /** The key that it sets, or the role whose size it is. */
  readonly key?: string;
  readonly sizesRole?: Role;
  /** What a version must have to know the flag, and what to do in one without. */
  readonly needs?: readonly [Feature, instead: string];
}

/** One call of Flink's client, up to the jar. */
export interface ClientCall<Place = object> {
  readonly program: ClientProgram;
  readonly place: Place;
  readonly flags: readonly GivenFlag<Place>[];
  /** The first flag that no Flink knows. It ends the options. */
  readonly unknownFlag?: { readonly name: string; readonly place: Place };
  /** Whether a variable may hold more flags. */
  readonly mayHaveMoreFlags: boolean;
}

export interface GivenFlag<Place = object> {
  readonly flag: Flag;
  /** As it is written, with its dashes. */
  readonly name: string;
  readonly value: string;
  readonly isUnknown: boolean;
  readonly place: Place;
}

const flagWithValue = (short: string, long?: string, more?: Partial<Flag>): Flag => ({
  short,
  long,
  takesValue: true,
  ...more,
});
const flagWithoutValue = (short: string, long: string, more?: Partial<Flag>): Flag => ({
  short,
  long,
  takesValue: false,
  ...more,
});

/** As `yarn-session.sh` spells them. `flink run` puts `y` and `yarn` in front. */
const YARN_FLAGS: readonly Flag[] = [
  flagWithValue('D'),
  flagWithValue('jm', 'jobManagerMemory', { sizesRole: 'jobManager' }),
  flagWithValue('tm', 'taskManagerMemory', { sizesRole: 'taskManager' }),
  flagWithValue('s', 'slots', { key: Key.slots }),
  flagWithValue('qu', 'queue', { key: Key.yarn.queue }),
  flagWithValue('nm', 'name', { key: Key.yarn.name }),
  flagWithValue('nl', 'nodeLabel', { key: Key.yarn.nodeLabel }),
  flagWithValue('id', 'applicationId', { key: Key.yarn.applicationId }),
  flagWithValue('t', 'ship', { key: Key.yarn.shipFiles }),
  flagWithValue('at', 'applicationType', { key: 'yarn.application.type' }),
  flagWithValue('j', 'jar', { key: 'yarn.flink-dist-jar' }),
  flagWithValue('z', 'zookeeperNamespace', { key: Key.ha.clusterId }),
  flagWithValue('n', 'container', {
    needs: ['yarnContainerCountFlag', 'remove it: Flink starts the TaskManagers that a job needs'],
  }),
  flagWithoutValue('st', 'streaming', { needs: ['yarnContainerCountFlag', 'remove it: it had no effect before'] }),
  flagWithoutValue('q', 'query'),
  flagWithoutValue('h', 'help'),
];

const GENERIC_FLAGS: readonly Flag[] = [
  flagWithValue('D', undefined, { readBy: 'generic', needs: ['genericFlags', 'write -yD'] }),
  flagWithValue('e', 'executor', { readBy: 'generic', needs: ['genericFlags', 'write -m yarn-cluster'] }),
  flagWithValue('t', 'target', { readBy: 'generic', needs: ['targetFlag', 'write -m yarn-cluster, with -y options'] }),
];

const COMMON_FLAGS: readonly Flag[] = [
  flagWithValue('m', 'jobmanager'),
  flagWithoutValue('d', 'detached'),
  flagWithoutValue('sae', 'shutdownOnAttachedExit'),
  flagWithoutValue('yd', 'yarndetached', { needs: ['yarnPerJob', 'write -d'] }),
];

/** After one of these no jar follows: the first other word is the job's. */
export const JOB_CODE_FLAGS: readonly string[] = ['j', 'py', 'pym'];

const RUN_FLAGS: readonly Flag[] = [
  ...COMMON_FLAGS,
  ...GENERIC_FLAGS,
  ...YARN_FLAGS.map((flag): Flag => ({
    ...flag,
    short: `y${flag.short}`,
    long: flag.long && `yarn${flag.long}`,
    readBy: 'yarn',
  })),
  flagWithValue('p', 'parallelism', { key: Key.parallelism }),
  flagWithValue('c', 'class'),
  flagWithValue('C', 'classpath'),
  flagWithValue('j', 'jarfile'),
  flagWithValue('a', 'arguments'),
  flagWithValue('s', 'fromSavepoint'),
  flagWithoutValue('n', 'allowNonRestoredState'),
  flagWithValue('z', 'zookeeperNamespace'),
  flagWithValue('rm', 'restoreMode', { needs: ['restoreModeFlag', 'remove it'] }),
  flagWithValue('cm', 'claimMode', { needs: ['claimModeFlag', 'write -rm, from Flink 1.15'] }),
  flagWithoutValue('q', 'sysoutLogging', { needs: ['sysoutLoggingFlag', 'remove it'] }),
  flagWithoutValue('h', 'help'),
  flagWithoutValue('v', 'verbose'),
  flagWithValue('py', 'python'),
  flagWithValue('pym', 'pyModule'),
  flagWithValue('pyfs', 'pyFiles'),
  flagWithValue('pyreq', 'pyRequirements'),
  flagWithValue('pyarch', 'pyArchives'),
  flagWithValue('pyexec', 'pyExecutable'),
  flagWithValue('pyclientexec', 'pyClientExecutable'),
  flagWithValue('pypath', 'pyPythonPath'),
];

/** Every flag that a program has had in any version. */
export const FLAGS: Readonly<Record<ClientProgram, readonly Flag[]>> = {
  run: RUN_FLAGS,
  'run-application': RUN_FLAGS,
  'yarn-session.sh': [...YARN_FLAGS, ...COMMON_FLAGS],
  'kubernetes-session.sh': [...GENERIC_FLAGS, flagWithoutValue('h', 'help')],
};

export function findFlag<Place>({ flags }: ClientCall<Place>, ...shorts: string[]): GivenFlag<Place> | undefined {
  return flags.find(({ flag }) => shorts.includes(flag.short));
}

/** `-t` or `-e`. For `yarn-session.sh`, `-t` ships files. */
export function findTargetFlag<Place>({ flags }: ClientCall<Place>): GivenFlag<Place> | undefined {
  return flags.find(({ flag }) => flag.readBy === 'generic' && flag.short !== 'D');
}

/** Which command line reads a call of `flink`, if its flags tell. */
export function activeCommandLine(call: ClientCall): Flag['readBy'] {
  if (findTargetFlag(call)) return 'generic';
  return call.program.startsWith('run') && (findFlag(call, 'm')?.value === 'yarn-cluster' || findFlag(call, 'yid'))
    ? 'yarn'
    : undefined;
}

/** The key and the value of a `-D` or `-yD`. Flink takes a key alone for `true`. */
export function parseDynamicProperty({ flag, value }: GivenFlag): [key: string, value: string] | undefined {
  if (!/^y?D$/.test(flag.short)) return undefined;
  const at = value.indexOf('=');
  return at < 0 ? [value, 'true'] : [value.slice(0, at), value.slice(at + 1)];
}
