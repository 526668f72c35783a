import type { Feature } from './features';
import { Key } from './keys';
import type { Role } from './memory-keys';

export type ClientProgram = 'run' | 'run-application' | 'yarn-session.sh' | 'kubernetes-session.sh';

export interface Flag {
  readonly short: string;
  readonly long?: string;
  readonly takesValue: boolean;
  /** Flink's client has a YARN parser and a generic one. Only one is active, and the other's flags are ignored. */
  readonly readBy?: 'yarn' | 'generic';
  /**
   * The Flink key that the flag sets. A flag that sets a process size has `sizesRole` instead, because the key for that
   * size depends on the version.
   */
  readonly key?: string;
  readonly sizesRole?: Role;
  /** Present if only some versions have the flag. `alternative` says what to do in the others. */
  readonly needs?: { readonly feature: Feature; readonly alternative: string };
}

/** The options of one call of Flink's client. The jar and the job's arguments are not part of it. */
export interface ClientCall<Place = object> {
  readonly program: ClientProgram;
  readonly place: Place;
  readonly flags: readonly GivenFlag<Place>[];
  /** The first flag that no version of Flink has. Flink reads no option after it. */
  readonly unknownFlag?: { readonly name: string; readonly place: Place };
  /** Whether the command line has a shell variable whose value is unknown and may contain more flags. */
  readonly mayHaveMoreFlags: boolean;
}

export interface GivenFlag<Place = object> {
  readonly flag: Flag;
  /** The flag as it is written in the script, such as `-ytm`. */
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

/**
 * The flags for YARN, named as `yarn-session.sh` takes them. For `flink run`, each short name gets the prefix `y`, and
 * each long name gets the prefix `yarn`.
 */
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
    needs: {
      feature: 'yarnContainerCountFlag',
      alternative: 'remove it: Flink starts the TaskManagers that a job needs',
    },
  }),
  flagWithoutValue('st', 'streaming', {
    needs: { feature: 'yarnContainerCountFlag', alternative: 'remove it: it had no effect before' },
  }),
  flagWithoutValue('q', 'query'),
  flagWithoutValue('h', 'help'),
];

const GENERIC_FLAGS: readonly Flag[] = [
  flagWithValue('D', undefined, { readBy: 'generic', needs: { feature: 'genericFlags', alternative: 'write -yD' } }),
  flagWithValue('e', 'executor', {
    readBy: 'generic',
    needs: { feature: 'genericFlags', alternative: 'write -m yarn-cluster' },
  }),
  flagWithValue('t', 'target', {
    readBy: 'generic',
    needs: { feature: 'targetFlag', alternative: 'write -m yarn-cluster, with -y options' },
  }),
];

const COMMON_FLAGS: readonly Flag[] = [
  flagWithValue('m', 'jobmanager'),
  flagWithoutValue('d', 'detached'),
  flagWithoutValue('sae', 'shutdownOnAttachedExit'),
  flagWithoutValue('yd', 'yarndetached', { needs: { feature: 'yarnPerJob', alternative: 'write -d' } }),
];

/**
 * The flags that name the job's code. If a call has such a flag, the first word after the options is an argument of the
 * job, and not the jar.
 */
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
  flagWithValue('rm', 'restoreMode', { needs: { feature: 'restoreModeFlag', alternative: 'remove it' } }),
  flagWithValue('cm', 'claimMode', { needs: { feature: 'claimModeFlag', alternative: 'write -rm, from Flink 1.15' } }),
  flagWithoutValue('q', 'sysoutLogging', { needs: { feature: 'sysoutLoggingFlag', alternative: 'remove it' } }),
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

/**
 * Finds the `-t` or `-e` flag that names the execution target. It ignores the `-t` of `yarn-session.sh`, which names
 * files to ship.
 */
export function findTargetFlag<Place>({ flags }: ClientCall<Place>): GivenFlag<Place> | undefined {
  return flags.find(({ flag }) => flag.readBy === 'generic' && flag.short !== 'D');
}

/** Which of Flink's two option parsers handles a call. Returns `undefined` if the flags do not decide that. */
export function findActiveOptionParser(call: ClientCall): Flag['readBy'] {
  if (findTargetFlag(call)) return 'generic';
  return call.program.startsWith('run') && (findFlag(call, 'm')?.value === 'yarn-cluster' || findFlag(call, 'yid'))
    ? 'yarn'
    : undefined;
}

/** Splits a `-D` or `-yD` into key and value. If there is no `=`, Flink sets the key to `true`. */
export function parseDynamicProperty({ flag, value }: GivenFlag): [key: string, value: string] | undefined {
  if (!/^y?D$/.test(flag.short)) return undefined;
  const at = value.indexOf('=');
  return at < 0 ? [value, 'true'] : [value.slice(0, at), value.slice(at + 1)];
}
