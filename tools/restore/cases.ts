import { isBefore } from '../../src/flink/version';

/** Settings by their oldest names, which every version under test still reads. */
export type Settings = Readonly<Record<string, string>>;

/** A snapshot to take of the test job. */
export interface SnapshotCase {
  readonly name: string;
  readonly take: 'canonical' | 'native' | 'checkpoint';
  readonly settings: Settings;
  /** The first release that can take it. */
  readonly since?: string;
  /** What the job's own code does. A restore runs the same code. */
  readonly code?: {
    readonly keys?: number;
    readonly usesKryo?: true;
    readonly isBackPressured?: true;
    readonly maxParallelismInCode?: number;
  };
}

/** A restore of one of those snapshots. `change` is applied to the snapshot's settings, and `null` removes a key. */
export interface RestoreCase {
  readonly snapshot: string;
  readonly change: Readonly<Record<string, string | null>>;
  /** The first release on which it is tried. */
  readonly since?: string;
}

const PARALLELISM = 'parallelism.default';
const MAX = 'pipeline.max-parallelism';
const BACKEND = 'state.backend';
const hashmap = { [PARALLELISM]: '2', [BACKEND]: 'hashmap' };
const rocksdb = { [PARALLELISM]: '2', [BACKEND]: 'rocksdb' };
const forst = { [PARALLELISM]: '2', [BACKEND]: 'forst' };
const incremental = { 'state.backend.incremental': 'true' };
/** With this many keys the state no longer fits into `_metadata`, and gets files of its own. */
const keys = 6000;

const SNAPSHOTS: readonly SnapshotCase[] = [
  { name: 'default-savepoint', take: 'canonical', settings: { [PARALLELISM]: '2' }, since: '1.9' },
  { name: 'hashmap-canonical', take: 'canonical', settings: hashmap },
  { name: 'hashmap-native', take: 'native', settings: hashmap, since: '1.15' },
  { name: 'hashmap-checkpoint', take: 'checkpoint', settings: hashmap },
  { name: 'rocksdb-canonical', take: 'canonical', settings: rocksdb, code: { keys } },
  { name: 'rocksdb-native', take: 'native', settings: rocksdb, code: { keys }, since: '1.15' },
  { name: 'rocksdb-full', take: 'checkpoint', settings: rocksdb },
  { name: 'rocksdb-incremental', take: 'checkpoint', settings: { ...rocksdb, ...incremental }, code: { keys } },
  { name: 'forst-native', take: 'native', settings: forst, since: '2.3' },
  { name: 'forst-checkpoint', take: 'checkpoint', settings: { ...forst, ...incremental }, since: '2.3' },
  { name: 'max-4', take: 'canonical', settings: { ...hashmap, [MAX]: '4' } },
  { name: 'max-in-code', take: 'canonical', settings: hashmap, code: { maxParallelismInCode: 6 } },
  { name: 'kryo', take: 'canonical', settings: hashmap, code: { usesKryo: true } },
  { name: 'kryo-in-files', take: 'canonical', settings: rocksdb, code: { usesKryo: true, keys } },
  {
    name: 'unaligned',
    take: 'checkpoint',
    settings: { ...hashmap, 'execution.checkpointing.unaligned': 'true' },
    code: { isBackPressured: true },
  },
  {
    name: 'merged-files',
    take: 'checkpoint',
    settings: {
      ...hashmap,
      'execution.checkpointing.file-merging.enabled': 'true',
      'execution.checkpointing.unaligned': 'true',
    },
    code: { keys, isBackPressured: true },
    since: '1.20',
  },
  {
    name: 'changelog',
    take: 'checkpoint',
    settings: { ...hashmap, 'state.backend.changelog.enabled': 'true' },
    since: '1.15',
  },
  {
    name: 'changelog-files',
    take: 'checkpoint',
    settings: {
      ...rocksdb,
      'state.backend.changelog.enabled': 'true',
      'state.backend.changelog.storage': 'filesystem',
    },
    since: '1.15',
  },
];

const toHashmap = { [BACKEND]: 'hashmap' };
const toRocksDb = { [BACKEND]: 'rocksdb' };
const toForSt = { [BACKEND]: 'forst' };

const RESTORES: readonly RestoreCase[] = [
  { snapshot: 'hashmap-canonical', change: { [PARALLELISM]: '5' } },
  { snapshot: 'hashmap-canonical', change: { [PARALLELISM]: '129' } },
  { snapshot: 'hashmap-canonical', change: { [MAX]: '128' } },
  { snapshot: 'hashmap-canonical', change: { [MAX]: '256' } },
  { snapshot: 'max-4', change: { [PARALLELISM]: '4' } },
  { snapshot: 'max-4', change: { [MAX]: null } },
  { snapshot: 'max-4', change: { [MAX]: null, [PARALLELISM]: '5' } },
  { snapshot: 'max-4', change: { [MAX]: '8' } },
  { snapshot: 'max-in-code', change: { [MAX]: '256' } },
  { snapshot: 'hashmap-canonical', change: toRocksDb },
  { snapshot: 'hashmap-native', change: toRocksDb },
  { snapshot: 'hashmap-checkpoint', change: toRocksDb },
  { snapshot: 'rocksdb-canonical', change: toHashmap },
  { snapshot: 'rocksdb-native', change: toHashmap },
  { snapshot: 'rocksdb-full', change: toHashmap },
  { snapshot: 'rocksdb-full', change: incremental },
  { snapshot: 'rocksdb-incremental', change: toHashmap },
  { snapshot: 'rocksdb-incremental', change: { [PARALLELISM]: '3' } },
  { snapshot: 'unaligned', change: { 'execution.checkpointing.unaligned': null } },
  { snapshot: 'rocksdb-native', change: toForSt, since: '2.3' },
  { snapshot: 'rocksdb-incremental', change: toForSt, since: '2.3' },
  { snapshot: 'hashmap-checkpoint', change: toForSt, since: '2.3' },
  { snapshot: 'rocksdb-canonical', change: toForSt, since: '2.3' },
  {
    snapshot: 'rocksdb-canonical',
    change: { ...toForSt, 'state.backend.forst.timer-service.factory': 'HEAP' },
    since: '2.3',
  },
  { snapshot: 'forst-native', change: toRocksDb },
  { snapshot: 'forst-native', change: toHashmap },
  { snapshot: 'forst-checkpoint', change: toRocksDb },
];

/** These snapshots are also restored, unchanged, on each of the other versions. */
const ACROSS_VERSIONS = ['hashmap-canonical', 'rocksdb-canonical', 'kryo', 'kryo-in-files'];

export function listSnapshotCases(release: string): SnapshotCase[] {
  return SNAPSHOTS.filter(({ since = '1.14' }) => !isBefore(release, since));
}

/** The restores on `to` of the snapshots that `from` has taken. */
export function listRestoreCases(from: string, to: string): RestoreCase[] {
  const all = from === to ? RESTORES : ACROSS_VERSIONS.map((snapshot): RestoreCase => ({ snapshot, change: {} }));
  const taken = listSnapshotCases(from).map(({ name }) => name);
  return all.filter(({ snapshot, since = '1.14' }) => taken.includes(snapshot) && !isBefore(to, since));
}
