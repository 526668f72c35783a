import { usesRocksDb } from '../../flink/config-queries';
import { isSet } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { keyNameInVersion } from '../../flink/key-renames';
import { Key } from '../../flink/keys';
import type { FlinkProps } from '../../props/flink';
import { formatDurationProp, formatSizeProp } from '../../props/quantities';
import type { CheckpointProps, RocksDbProps, StateProps } from '../../props/state';
import type { Draft } from '../draft/draft';

const keys = Key.checkpoints;

export function setState(draft: Draft, { state = {}, jobArchive }: FlinkProps): void {
  const { checkpoints = {}, rocksdb } = state;
  const setDirectory = (key: string, given: string | undefined, prop: string, folder: string): void => {
    if (given === undefined && state.directory) {
      draft.set(key, buildPathInStateDirectory(draft, state, folder), 'state.directory');
    } else {
      draft.set(key, given, prop);
    }
  };
  setDirectory(keys.directory, checkpoints.directory, 'state.checkpoints.directory', 'checkpoints');
  setDirectory(Key.savepointDirectory, state.savepointDirectory, 'state.savepointDirectory', 'savepoints');
  draft.set(Key.jobArchive, jobArchive, 'jobArchive');

  setBackend(draft, state);
  setCheckpoints(draft, checkpoints);
  setRocksDb(draft, rocksdb ?? {});
}

/** Returns `<state.directory>/<cluster id>/<folder>`, so that several deployments can share one state directory. */
export function buildPathInStateDirectory(
  draft: Draft,
  state: StateProps | undefined,
  folder: string,
): string | undefined {
  return state?.directory && `${state.directory.replace(/([^/:])\/+$/, '$1')}/${draft.clusterId}/${folder}`;
}

function setBackend(draft: Draft, { backend, rocksdb }: StateProps): void {
  const prop = 'state.backend';
  if (backend === 'forst') {
    draft.useFeature({ prop, feature: 'forStBackend', description: 'ForSt backend', alternative: "choose 'rocksdb'" });
  }
  // Before Flink 1.13 there are two heap backends. Each is named after the place where it stores checkpoints.
  const hasLegacyBackends = !supports(draft.version, 'hashMapBackend');
  const hasDirectory = isSet(draft, keys.directory);
  const legacyHeapBackend = hasDirectory ? 'filesystem' : 'jobmanager';
  draft.set(Key.stateBackend, backend === 'hashmap' && hasLegacyBackends ? legacyHeapBackend : backend, prop);

  if (rocksdb) draft.setDefault(Key.stateBackend, 'rocksdb');
  // Before Flink 1.13 the default backend is `jobmanager`, which cannot checkpoint more than 5 MB of state for each
  // task.
  if (hasLegacyBackends && hasDirectory) draft.setDefault(Key.stateBackend, 'filesystem');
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
  if (isSet(draft, keys.directory)) draft.setDefault(keys.retention, retention(true));
  if (usesRocksDb(draft)) draft.setDefault(keys.incremental, true);
}

function setRocksDb(draft: Draft, rocksdb: RocksDbProps): void {
  const prop = 'state.rocksdb';
  // Before Flink 1.10 RocksDB never uses managed memory, so `managed: false` holds there without a key.
  const isImplied = rocksdb.managed === false && !keyNameInVersion(draft.version, Key.rocksDb.managed);
  draft.set(Key.rocksDb.managed, isImplied ? undefined : rocksdb.managed, `${prop}.managed`);
  for (const name of ['writeBufferRatio', 'highPriorityRatio', 'writeBufferCount'] as const)
    draft.set(Key.rocksDb[name], rocksdb[name], `${prop}.${name}`);
  for (const name of ['fixedPerSlot', 'writeBufferSize', 'blockCacheSize'] as const)
    draft.set(Key.rocksDb[name], formatSizeProp(rocksdb[name]), `${prop}.${name}`);
}
