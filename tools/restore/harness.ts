import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { keyNameInVersion } from '../../src/flink/key-renames';
import { Key } from '../../src/flink/keys';
import { isBefore, parseVersion } from '../../src/flink/version';
import { JVM_ENV } from '../network/harness';
import { flinkHome } from '../testbed/flink-distribution';
import { compileJar } from '../testbed/java';
import type { Sandbox } from '../testbed/sandbox';
import { listRestoreCases, listSnapshotCases, type Settings, type SnapshotCase } from './cases';

/** A snapshot that real Flink has taken, with what Flink's own loader reads from it. */
export interface TakenSnapshot extends SnapshotCase {
  readonly release: string;
  readonly folder: string;
  readonly loaded: unknown;
}

/** What real Flink did when it was started from a snapshot. */
export interface Restore {
  readonly snapshot: TakenSnapshot;
  readonly release: string;
  readonly settings: Settings;
  readonly outcome: string;
  /** The innermost message of the exception, if it failed. */
  readonly cause?: string;
}

const DEFAULT_KEYS = 40;
/** Flink 2 no longer reads these old names. */
const NAMES_IN_FLINK_2: Settings = {
  'state.backend': Key.stateBackend,
  'state.backend.incremental': Key.checkpoints.incremental,
  'execution.checkpointing.unaligned': Key.checkpoints.unaligned,
};

export async function takeSnapshots(sandbox: Sandbox, release: string): Promise<TakenSnapshot[]> {
  const cases = listSnapshotCases(release);
  const jobs = cases.map(({ name, take, settings, code }) => {
    const folder = join(sandbox.folder, release, name);
    // Without a checkpoint directory, Flink writes all the state of a savepoint into `_metadata`, however large it is.
    const fileStorage = code?.keys ? { [spellKey(release, Key.checkpoints.directory)]: `file://${folder}-unused` } : {};
    const checkpointing = take === 'checkpoint' ? checkpointSettings(release, folder) : fileStorage;
    return { ...code, take, folder, ...toJobSettings(release, { ...checkpointing, ...settings }) };
  });
  const folders = await runJobs(sandbox, release, jobs);
  const failure = folders.findIndex((result) => result.startsWith('fails'));
  if (failure >= 0) throw new Error(`${cases[failure]?.name ?? ''} on ${release} ${folders[failure] ?? ''}`);

  const loaded = (await runJava(sandbox, release, ['LoadMetadata', ...folders]))
    .split('\n')
    .filter((line) => line.startsWith('{'));
  return cases.map((each, index) => ({
    ...each,
    release,
    settings: spellSettings(release, each.settings),
    folder: folders[index] ?? '',
    loaded: JSON.parse(loaded[index] ?? '') as unknown,
  }));
}

/** Tries every restore case of the given snapshots on one release. */
export async function restoreSnapshots(
  sandbox: Sandbox,
  release: string,
  snapshots: readonly TakenSnapshot[],
): Promise<Restore[]> {
  const attempts = snapshots.flatMap((snapshot) => {
    const original = listSnapshotCases(snapshot.release).find(({ name }) => name === snapshot.name);
    return listRestoreCases(snapshot.release, release)
      .filter((restore) => restore.snapshot === snapshot.name)
      .map(({ change }) => {
        const entries = Object.entries({ ...original?.settings, ...change }).filter(
          (entry): entry is [string, string] => entry[1] !== null,
        );
        return { snapshot, release, settings: spellSettings(release, Object.fromEntries(entries)) };
      });
  });
  const jobs = attempts.map(({ snapshot, settings }) => ({
    ...snapshot.code,
    restoreFrom: snapshot.folder,
    ...toJobSettings(release, settings),
  }));
  const results = await runJobs(sandbox, release, jobs);
  return attempts.map((attempt, index) => {
    const [outcome = '', ...trace] = results[index]?.split('\n') ?? [];
    return { ...attempt, outcome, cause: trace.findLast((line) => /^(Caused by|\w)/.test(line)) };
  });
}

async function runJava(sandbox: Sandbox, release: string, args: readonly string[]): Promise<string> {
  const command = [
    'java',
    '-Xmx2g',
    `-Djava.io.tmpdir=${sandbox.folder}`,
    '-cp',
    await harnessClassPath(release),
    ...args,
  ] as const;
  return sandbox.run(command, { env: JVM_ENV, timeoutSeconds: 1100 });
}

export async function harnessClassPath(release: string): Promise<string> {
  const libraries = join(await flinkHome(release), 'lib', '*');
  const sources = ['StatefulJob', 'RunJobs', 'LoadMetadata'].map((name) => join(__dirname, 'java', `${name}.java`));
  return `${await compileJar(sources, libraries)}:${libraries}`;
}

async function runJobs(sandbox: Sandbox, release: string, jobs: readonly object[]): Promise<string[]> {
  const folder = join(sandbox.folder, 'jobs');
  mkdirSync(folder, { recursive: true });
  const files = jobs.map((job, index) => {
    const file = join(folder, `${release}-${index}.properties`);
    const lines = Object.entries({ keys: DEFAULT_KEYS, ...job }).map(([name, value]) => `${name}=${String(value)}\n`);
    writeFileSync(file, lines.join(''));
    return file;
  });
  await runJava(sandbox, release, ['RunJobs', ...files]);
  return files.map((file) => readFileSync(`${file}.result`, 'utf8'));
}

function checkpointSettings(release: string, folder: string): Settings {
  const spell = (option: string): string => spellKey(release, option);
  return {
    [spell(Key.checkpoints.directory)]: `file://${folder}`,
    [spell(Key.checkpoints.interval)]: '200 ms',
    [spell(Key.checkpoints.retention)]: 'RETAIN_ON_CANCELLATION',
    'dstl.dfs.base-path': `file://${folder}-changelog`,
  };
}

function spellKey(release: string, option: string): string {
  return keyNameInVersion(parseVersion(release), option) ?? option;
}

function toJobSettings(release: string, settings: Settings): Settings {
  const noRestarts = { [spellKey(release, Key.restart.type)]: 'none' };
  const entries = Object.entries({ ...noRestarts, ...spellSettings(release, settings) });
  return Object.fromEntries(entries.map(([key, value]) => [`flink.${key}`, value]));
}

function spellSettings(release: string, settings: Settings): Settings {
  if (isBefore(release, '2.0')) return settings;
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [NAMES_IN_FLINK_2[key] ?? key, value]));
}
