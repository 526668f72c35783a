/** What the `_metadata` file of a savepoint or a checkpoint says about it. */
export interface Snapshot {
  /** The version of the file's own layout. The file does not say which version of Flink wrote it. */
  readonly format: number;
  readonly checkpointId: number;
  /** Formats 2 and 3 do not store the kind, so there it is known only for a canonical savepoint with keyed state. */
  readonly kind?: SnapshotKind;
  /** How the keyed state is stored. It is absent if the job has no keyed state. */
  readonly keyedState?: KeyedStateLayout;
  readonly operators: readonly SnapshotOperator[];
  /** Whether the snapshot names files by absolute paths, so that it breaks if those files are moved or deleted. */
  readonly hasAbsolutePaths: boolean;
  /** The state files beside `_metadata` that are missing or cut short. It is absent if only `_metadata` was given. */
  readonly missingFiles?: readonly string[];
}

export type SnapshotKind = 'canonical savepoint' | 'native savepoint' | 'checkpoint';

/**
 * - `canonical`: the common format of savepoints, which does not depend on the backend.
 * - `sst`: the SST files of RocksDB or ForSt.
 * - `heap`: the format of the `hashmap` backend.
 * - `heapOrRocksDb`: up to format 3, a full snapshot of RocksDB looks the same in `_metadata` as one of `hashmap`.
 */
export type KeyedStateLayout = 'canonical' | 'sst' | 'heap' | 'heapOrRocksDb';

export interface SnapshotOperator {
  /** The operator's id, as 32 hexadecimal digits. */
  readonly id: string;
  /** The name and the uid are stored from Flink 2.0. */
  readonly name?: string;
  readonly uid?: string;
  readonly parallelism: number;
  readonly maxParallelism: number;
  readonly stateBytes: number;
  /** Whether some of its state is serialized with Kryo. It is absent if the files that would tell were not given. */
  readonly usesKryo?: boolean;
}
