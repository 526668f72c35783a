import { isSet, getString, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import { keyNameInVersion } from '../../flink/key-renames';
import type { Draft } from '../draft';
import type { FlinkProps } from '../../props/flink';
import type { CheckpointProps, RocksDbProps, StateProps } from '../../props/state';
import { formatDurationProp, formatSizeProp } from '../../props/quantities';

const keys = Key.checkpoints;

export function setState(draft: Draft, { state = {}, jobArchive }: FlinkProps): void {
  const { checkpoints = {}, rocksdb } = state;
  const setDirectory = (key: string, given: string | undefined, prop: string, folder: string): void => {
    draft.set(key, given ?? directoryUnder(draft, state, folder), given || !state.directory ? prop : 'state.directory');
  };
  setDirectory(keys.directory, checkpoints.directory, 'state.checkpoints.directory', 'checkpoints');
  setDirectory(Key.savepointDirectory, state.savepointDirectory, 'state.savepointDirectory', 'savepoints');
  draft.set(Key.jobArchive, jobArchive, 'jobArchive');

  setBackend(draft, state);
  setCheckpoints(draft, checkpoints);
  setRocksDb(draft, rocksdb ?? {});
}

/** This deployment's own folder under the shared directory. */
export function directoryUnder(draft: Draft, state: StateProps | undefined, folder: string): string | undefined {
  return state?.directory && `${state.directory.replace(/([^/:])\/+$/, '$1')}/${draft.clusterId}/${folder}`;
}

export function usesRocksDb(configuration: Configuration): boolean {
  return /rocksdb/i.test(getString(configuration, Key.stateBackend) ?? '');
}

function setBackend(draft: Draft, { backend, rocksdb }: StateProps): void {
  if (backend === 'forst') draft.requires('forStBackend', 'state.backend', 'ForSt backend', "choose 'rocksdb'");
  // Before 1.13 the heap backend is named after where its checkpoints go.
  const onHeap = isSet(draft, keys.directory) ? 'filesystem' : 'jobmanager';
  const name = backend === 'hashmap' && !supports(draft.version, 'hashMapBackend') ? onHeap : backend;
  draft.set(Key.stateBackend, name, 'state.backend');
  if (rocksdb) draft.byDefault(Key.stateBackend, 'rocksdb');
  // Left unnamed, the old default keeps state inside the checkpoint's metadata, 5 MB at most.
  if (onHeap === 'filesystem' && !supports(draft.version, 'hashMapBackend')) draft.byDefault(Key.stateBackend, onHeap);
}

function setCheckpoints(draft: Draft, checkpoints: CheckpointProps): void {
  const prop = 'state.checkpoints';
  for (const name of ['interval', 'timeout', 'minPause'] as const)
    draft.set(keys[name], formatDurationProp(checkpoints[name]), `${prop}.${name}`);
  for (const name of ['retained', 'incremental', 'unaligned'] as const)
    draft.set(keys[name], checkpoints[name], `${prop}.${name}`);
  draft.set(keys.mode, checkpoints.mode?.toUpperCase().replaceAll('-', '_'), `${prop}.mode`);

  const retention = (retain: boolean): string => (retain ? 'RETAIN_ON_CANCELLATION' : 'DELETE_ON_CANCELLATION');
  const { retainOnCancellation } = checkpoints;
  draft.set(
    keys.retention,
    retainOnCancellation === undefined ? undefined : retention(retainOnCancellation),
    `${prop}.retainOnCancellation`,
  );
  if (isSet(draft, keys.directory)) draft.byDefault(keys.retention, retention(true));
  if (usesRocksDb(draft)) draft.byDefault(keys.incremental, true);
}

function setRocksDb(draft: Draft, rocksdb: RocksDbProps): void {
  const prop = 'state.rocksdb';
  // Where RocksDB cannot be managed, it is unmanaged without being told.
  const isImplied = rocksdb.managed === false && !keyNameInVersion(draft.version, Key.rocksDb.managed);
  draft.set(Key.rocksDb.managed, isImplied ? undefined : rocksdb.managed, `${prop}.managed`);
  for (const name of ['writeBufferRatio', 'highPriorityRatio', 'writeBufferCount'] as const)
    draft.set(Key.rocksDb[name], rocksdb[name], `${prop}.${name}`);
  for (const name of ['fixedPerSlot', 'writeBufferSize', 'blockCacheSize'] as const)
    draft.set(Key.rocksDb[name], formatSizeProp(rocksdb[name]), `${prop}.${name}`);
}
