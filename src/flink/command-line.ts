import type { Feature } from './features';
import { Key } from './keys';
import type { Role } from './memory-keys';

export type Program = 'run' | 'run-application' | 'yarn-session.sh' | 'kubernetes-session.sh';

export interface Flag {
  readonly short: string;
  readonly long?: string;
  readonly takesValue: boolean;
  /** Flink lets one of its command lines read the flags, and the others' flags go unread. */
  readonly readBy?: 'yarn' | 'generic';
  /** The key that it sets, or the role whose size it is. */
  readonly key?: string;
  readonly sizes?: Role;
  /** What a version must have to know the flag, and what to do in one without. */
  readonly needs?: readonly [Feature, instead: string];
}

/** One call of Flink's client, up to the jar. */
export interface Call<Place = object> {
  readonly program: Program;
  readonly place: Place;
  readonly flags: readonly GivenFlag<Place>[];
  /** The first flag that no Flink knows. It ends the options. */
  readonly stranger?: { readonly name: string; readonly place: Place };
  /** Whether a variable may hold more flags. */
  readonly isOpen: boolean;
}

export interface GivenFlag<Place = object> {
  readonly flag: Flag;
  /** As it is written, with its dashes. */
  readonly name: string;
  readonly value: string;
  readonly isUnknown: boolean;
  readonly place: Place;
}

const valued = (short: string, long?: string, more?: Partial<Flag>): Flag => ({
  short,
  long,
  takesValue: true,
  ...more,
});
const bare = (short: string, long: string, more?: Partial<Flag>): Flag => ({ short, long, takesValue: false, ...more });

/** As `yarn-session.sh` spells them. `flink run` puts `y` and `yarn` in front. */
const YARN: readonly Flag[] = [
  valued('D'),
  valued('jm', 'jobManagerMemory', { sizes: 'jobManager' }),
  valued('tm', 'taskManagerMemory', { sizes: 'taskManager' }),
  valued('s', 'slots', { key: Key.slots }),
  valued('qu', 'queue', { key: Key.yarn.queue }),
  valued('nm', 'name', { key: Key.yarn.name }),
  valued('nl', 'nodeLabel', { key: Key.yarn.nodeLabel }),
  valued('id', 'applicationId', { key: Key.yarn.applicationId }),
  valued('t', 'ship', { key: Key.yarn.shipFiles }),
  valued('at', 'applicationType', { key: 'yarn.application.type' }),
  valued('j', 'jar', { key: 'yarn.flink-dist-jar' }),
  valued('z', 'zookeeperNamespace', { key: Key.ha.clusterId }),
  valued('n', 'container', {
    needs: ['yarnContainerCountFlag', 'remove it: Flink starts the TaskManagers that a job needs'],
  }),
  bare('st', 'streaming', { needs: ['yarnContainerCountFlag', 'remove it: it had no effect before'] }),
  bare('q', 'query'),
  bare('h', 'help'),
];

const GENERIC: readonly Flag[] = [
  valued('D', undefined, { readBy: 'generic', needs: ['genericFlags', 'write -yD'] }),
  valued('e', 'executor', { readBy: 'generic', needs: ['genericFlags', 'write -m yarn-cluster'] }),
  valued('t', 'target', { readBy: 'generic', needs: ['targetFlag', 'write -m yarn-cluster, with -y options'] }),
];

const COMMON: readonly Flag[] = [
  valued('m', 'jobmanager'),
  bare('d', 'detached'),
  bare('sae', 'shutdownOnAttachedExit'),
  bare('yd', 'yarndetached', { needs: ['yarnPerJob', 'write -d'] }),
];

/** After one of these no jar follows: the first other word is the job's. */
export const PROGRAM_FLAGS: readonly string[] = ['j', 'py', 'pym'];

const RUN: readonly Flag[] = [
  ...COMMON,
  ...GENERIC,
  ...YARN.map((flag): Flag => ({
    ...flag,
    short: `y${flag.short}`,
    long: flag.long && `yarn${flag.long}`,
    readBy: 'yarn',
  })),
  valued('p', 'parallelism', { key: Key.parallelism }),
  ...[valued('c', 'class'), valued('C', 'classpath'), valued('j', 'jarfile'), valued('a', 'arguments')],
  ...[valued('s', 'fromSavepoint'), bare('n', 'allowNonRestoredState'), valued('z', 'zookeeperNamespace')],
  valued('rm', 'restoreMode', { needs: ['restoreModeFlag', 'remove it'] }),
  valued('cm', 'claimMode', { needs: ['claimModeFlag', 'write -rm, from Flink 1.15'] }),
  bare('q', 'sysoutLogging', { needs: ['sysoutLoggingFlag', 'remove it'] }),
  ...[bare('h', 'help'), bare('v', 'verbose'), valued('py', 'python'), valued('pym', 'pyModule')],
  ...[valued('pyfs', 'pyFiles'), valued('pyreq', 'pyRequirements'), valued('pyarch', 'pyArchives')],
  ...[valued('pyexec', 'pyExecutable'), valued('pyclientexec', 'pyClientExecutable'), valued('pypath', 'pyPythonPath')],
];

/** Every flag that a program has had in any version. */
export const FLAGS: Readonly<Record<Program, readonly Flag[]>> = {
  run: RUN,
  'run-application': RUN,
  'yarn-session.sh': [...YARN, ...COMMON],
  'kubernetes-session.sh': [...GENERIC, bare('h', 'help')],
};

export function flagIn<Place>({ flags }: Call<Place>, ...shorts: string[]): GivenFlag<Place> | undefined {
  return flags.find(({ flag }) => shorts.includes(flag.short));
}

/** `-t` or `-e`. For `yarn-session.sh`, `-t` ships files. */
export function targetFlagOf<Place>({ flags }: Call<Place>): GivenFlag<Place> | undefined {
  return flags.find(({ flag }) => flag.readBy === 'generic' && flag.short !== 'D');
}

/** Which command line reads a call of `flink`, if its flags tell. */
export function readerOf(call: Call): Flag['readBy'] {
  if (targetFlagOf(call)) return 'generic';
  return call.program.startsWith('run') && (flagIn(call, 'm')?.value === 'yarn-cluster' || flagIn(call, 'yid'))
    ? 'yarn'
    : undefined;
}

/** The key and the value of a `-D` or `-yD`. Flink takes a key alone for `true`. */
export function propertyOf({ flag, value }: GivenFlag): [key: string, value: string] | undefined {
  if (!/^y?D$/.test(flag.short)) return undefined;
  const at = value.indexOf('=');
  return at < 0 ? [value, 'true'] : [value.slice(0, at), value.slice(at + 1)];
}
