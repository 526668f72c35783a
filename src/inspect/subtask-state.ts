import type { KeyedStateLayout } from '../model/snapshot';
import type { ByteReader } from './byte-reader';
import { readStreamHandle, type StateStream } from './stream-handles';

/** The type codes of the handles for keyed state. A name that ends in `V2` has a few more fields than the one without. */
const KeyedType = {
  none: 0,
  keyGroups: 3,
  incremental: 5,
  savepointKeyGroups: 7,
  changelog: 8,
  changelogInMemory: 9,
  changelogFiles: 10,
  incrementalV2: 11,
  keyGroupsV2: 12,
  changelogFilesV2: 13,
  changelogV2: 14,
} as const;
/** The type codes of the handles for operator state, which is the state that is not keyed. */
const OperatorStateType = { none: 0, plain: 4, inMergedFile: 17 } as const;
/** From format 6, each handle for in-flight data starts with one of these codes. */
const CHANNEL_TYPES = { single: [1, 2], merged: [3, 4] };

/** Is told what the handles of a subtask refer to. */
export interface StateObserver {
  /** `listsSerializers` says whether the stream starts with the names of the state's serializers. */
  onStream(stream: StateStream, listsSerializers: boolean): void;
  onKeyedState(layout: KeyedStateLayout): void;
}

/** Reads the state handles of subtasks. Each method returns the size of that state, counted as Flink counts it. */
export class SubtaskStateReader {
  constructor(
    private readonly reader: ByteReader,
    private readonly format: number,
    private readonly observer: StateObserver,
  ) {}

  readSubtask(): number {
    // Format 2 starts with a duration and a count of states from Flink 1.1. Neither is used any more.
    if (this.format === 2) this.reader.skip(8 + 4);
    // Each kind of state comes twice: first the state that Flink manages, and then the raw state.
    const operatorState = this.readOptionalOperatorState() + this.readOptionalOperatorState();
    const keyedState = this.readKeyedState() + this.readKeyedState();
    if (this.format === 2) return operatorState + keyedState;
    // The in-flight data of an unaligned checkpoint is listed for the inputs, and then for the outputs.
    const readChannels = (): number => this.sumList(() => this.readChannelState());
    return operatorState + keyedState + readChannels() + readChannels();
  }

  private readOptionalOperatorState(): number {
    const { reader } = this;
    const type = reader.readInt() === 0 ? OperatorStateType.none : reader.readByte();
    if (type === OperatorStateType.none) return 0;
    if (type !== OperatorStateType.plain && type !== OperatorStateType.inMergedFile) {
      throw reader.invalid(`operator state of the unknown type ${type}`);
    }
    // Each state has a name, a mode of redistribution and the offsets of its items.
    for (let states = reader.readCount(); states > 0; states--) {
      reader.skipString();
      reader.skip(1);
      reader.skipLongs();
    }
    if (type === OperatorStateType.inMergedFile) {
      // These are the two folders of merged files, and a flag for empty state.
      reader.skipString();
      reader.skipString();
      reader.skip(1);
    }
    return this.readStream(true);
  }

  private readKeyedState(isInChangelog = false): number {
    const type = this.reader.readByte();
    switch (type) {
      case KeyedType.none:
        return 0;
      case KeyedType.keyGroups:
      case KeyedType.keyGroupsV2:
      case KeyedType.savepointKeyGroups:
        return this.readKeyGroups(type);
      case KeyedType.incremental:
      case KeyedType.incrementalV2:
        return this.readSstFiles(type === KeyedType.incrementalV2);
      case KeyedType.changelog:
      case KeyedType.changelogV2:
        // Flink never nests these. A damaged file that did could overflow the call stack.
        if (isInChangelog) throw this.reader.invalid('a changelog inside a changelog');
        return this.readChangelog(type === KeyedType.changelogV2);
      case KeyedType.changelogInMemory:
        return this.readChangesInMemory();
      case KeyedType.changelogFiles:
      case KeyedType.changelogFilesV2:
        return this.readChangesInFiles(type === KeyedType.changelogFilesV2);
      default:
        throw this.reader.invalid(`keyed state of the unknown type ${type}`);
    }
  }

  /** Reads state that is one stream, with the offset of each key group in it. */
  private readKeyGroups(type: number): number {
    const heapLayout = this.format <= 3 ? 'heapOrRocksDb' : 'heap';
    this.observer.onKeyedState(type === KeyedType.savepointKeyGroups ? 'canonical' : heapLayout);
    this.reader.skip(4);
    this.reader.skipLongs();
    const size = this.readStream(true);
    if (type === KeyedType.keyGroupsV2) this.reader.skipString();
    return size;
  }

  /** Reads the state of RocksDB or ForSt: a stream that describes the states, then shared files, then private files. */
  private readSstFiles(isV2: boolean): number {
    const { reader } = this;
    this.observer.onKeyedState('sst');
    // These are the checkpoint's id, the backend's id, the range of key groups, and in V2 the uploaded size.
    reader.skip(8);
    reader.skipString();
    reader.skip(isV2 ? 16 : 8);
    const readFile = (): number => {
      reader.skipString();
      return this.readStream(false);
    };
    const size = this.readStream(true) + this.sumList(readFile) + this.sumList(readFile);
    if (isV2) reader.skipString();
    return size;
  }

  /** Reads the state of the changelog backend: an earlier snapshot of the real backend, and the changes since then. */
  private readChangelog(isV2: boolean): number {
    // These are the range of key groups and the uploaded size.
    this.reader.skip(8 + 8);
    const readHandles = (): number => this.sumList(() => this.readKeyedState(true));
    const size = readHandles() + readHandles();
    // These are the id of the earlier snapshot, in V2 the checkpoint's id, and the handle's own id.
    this.reader.skip(isV2 ? 16 : 8);
    this.reader.skipString();
    return size;
  }

  private readChangesInMemory(): number {
    const { reader } = this;
    // These are the range of key groups and the range of sequence numbers.
    reader.skip(8 + 16);
    const size = this.sumList(() => {
      reader.skip(4);
      const bytes = reader.readBytes(reader.readCount());
      this.observer.onStream({ kind: 'inline', size: bytes.length, bytes }, true);
      return bytes.length;
    });
    reader.skipString();
    return size;
  }

  private readChangesInFiles(isV2: boolean): number {
    const { reader } = this;
    reader.skip(8);
    for (let files = reader.readCount(); files > 0; files--) {
      reader.skip(8);
      this.readStream(true);
    }
    // Several subtasks share these files, so the handle states its own part of their size.
    const size = reader.readUnsignedLong();
    reader.skip(8);
    reader.skipString();
    if (isV2) reader.skipString();
    return size;
  }

  /** Reads in-flight data. Several channels share one stream, so each states its own size. */
  private readChannelState(): number {
    const { reader } = this;
    const type = this.format >= 6 ? reader.readByte() : undefined;
    const isMerged = type !== undefined && CHANNEL_TYPES.merged.includes(type);
    if (type !== undefined && !isMerged && !CHANNEL_TYPES.single.includes(type)) {
      throw reader.invalid(`in-flight data of the unknown type ${type}`);
    }
    // Both forms start with the subtask's index. A single channel then has two more indexes, and its offsets.
    reader.skip(isMerged ? 4 : 12);
    if (!isMerged) reader.skipLongs();
    const size = reader.readUnsignedLong();
    this.readStream(false);
    if (isMerged) reader.skip(reader.readCount());
    return size;
  }

  private readStream(listsSerializers: boolean): number {
    const stream = readStreamHandle(this.reader);
    this.observer.onStream(stream, listsSerializers);
    return stream.size;
  }

  /** Reads a list, and adds up the sizes of its items. */
  private sumList(readItem: () => number): number {
    let total = 0;
    for (let items = this.reader.readCount(); items > 0; items--) total += readItem();
    return total;
  }
}
