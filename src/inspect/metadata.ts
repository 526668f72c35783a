import { NEWEST_METADATA_FORMAT, OLDEST_METADATA_FORMAT } from '../flink/snapshots';
import { KIB } from '../flink/units';
import type { KeyedStateLayout, Snapshot, SnapshotKind, SnapshotOperator } from '../model/snapshot';
import { ByteReader, MalformedMetadataError } from './byte-reader';
import { readStreamHandle, type StateStream } from './stream-handles';
import { SubtaskStateReader, type StateObserver } from './subtask-state';

const FILE_MAGIC_NUMBER = 0x4960672d;
const MASTER_STATE_MAGIC_NUMBER = 0xc96b1696 | 0;
const MAX_PARALLELISM_OF_OPERATOR = 32_768;

/** The class name that a state stream contains if some of its state is serialized with Kryo. */
const KRYO_CLASS_NAME = Buffer.from('KryoSerializerSnapshot');
/** The serializers are listed at the start of a stream. Only this much of it is searched. */
export const SERIALIZER_LIST_BYTES = 256 * KIB;

/** The enum constants with which a snapshot's properties can end. In the file, each follows its own length. */
const LAST_VALUES = ['NONE', 'SUSPEND', 'TERMINATE', 'FORWARD', 'FORWARD_BACKWARD', 'NO_SHARING'];

/** Returns the start of a state file that lies beside `_metadata`, or `undefined` if the file is not there. */
export type ReadStateFile = (relativePath: string) => Buffer | undefined;

/**
 * Parses a `_metadata` file of format 2 to 6, in one pass. It throws a `MalformedMetadataError` for anything else.
 * `stateFiles` has the size of each state file that it refers to by a relative path.
 */
export function parseMetadata(
  bytes: Buffer,
  readStateFile: ReadStateFile = () => undefined,
): { snapshot: Snapshot; stateFiles: Map<string, number> } {
  const reader = new ByteReader(bytes);
  const format = readFormat(reader, bytes.length);
  const checkpointId = reader.readUnsignedLong();
  for (let count = reader.readCount(); count > 0; count--) skipMasterState(reader);

  const collector = new StateCollector(readStateFile);
  const subtasks = new SubtaskStateReader(reader, format, collector);
  const operators: SnapshotOperator[] = [];
  for (let count = reader.readCount(); count > 0; count--) {
    collector.usesKryo = false;
    operators.push({ ...readOperator(reader, format, subtasks), usesKryo: collector.usesKryo });
  }

  const { keyedState, hasAbsolutePaths, stateFiles } = collector;
  const inferredKind = keyedState === 'canonical' ? 'canonical savepoint' : undefined;
  const kind = (format >= 4 ? readKind(reader) : undefined) ?? inferredKind;
  return { snapshot: { format, checkpointId, kind, keyedState, hasAbsolutePaths, operators }, stateFiles };
}

function readFormat(reader: ByteReader, length: number): number {
  if (length === 0) throw new MalformedMetadataError('is empty');
  if (length < 4 || reader.readInt() !== FILE_MAGIC_NUMBER) {
    throw new MalformedMetadataError('is not the _metadata file of a Flink savepoint or checkpoint');
  }
  const format = reader.readInt();
  if (format >= OLDEST_METADATA_FORMAT && format <= NEWEST_METADATA_FORMAT) return format;
  throw new MalformedMetadataError(
    `has format ${format}, but flinkplan reads only formats ${OLDEST_METADATA_FORMAT} to ${NEWEST_METADATA_FORMAT}`,
  );
}

/** Skips the state of a checkpoint hook on the JobManager, which belongs to no operator. */
function skipMasterState(reader: ByteReader): void {
  if (reader.readInt() !== MASTER_STATE_MAGIC_NUMBER) throw reader.invalid('a master state without its marker');
  reader.skip(reader.readCount());
}

function readOperator(reader: ByteReader, format: number, subtasks: SubtaskStateReader): SnapshotOperator {
  const readOptionalText = (): string | undefined => (format >= 5 && reader.readString()) || undefined;
  const name = readOptionalText();
  const uid = readOptionalText();
  const id = reader.readBytes(16).toString('hex');
  const parallelism = reader.readInt();
  const maxParallelism = reader.readInt();
  if (parallelism < 1 || maxParallelism < 1 || maxParallelism > MAX_PARALLELISM_OF_OPERATOR) {
    throw reader.invalid('an impossible parallelism');
  }

  // Format 2 has the unused length of the operator's chain here. Later formats have the state of its coordinator.
  if (format === 2) reader.skip(4);
  let stateBytes = format === 2 ? 0 : readStreamHandle(reader).size;
  // The count is -1 if the whole operator has finished, and the index is negative for a subtask that has.
  for (let count = reader.readInt(); count > 0; count--) {
    if (reader.readInt() >= 0) stateBytes += subtasks.readSubtask();
  }
  return { id, name, uid, parallelism, maxParallelism, stateBytes };
}

/**
 * Reads the snapshot's kind from the serialized Java object at the end of the file. The object is not parsed: the names
 * of its classes and enum constants are plain text in it, and its last value shows whether it is complete.
 */
function readKind(reader: ByteReader): SnapshotKind | undefined {
  const text = reader
    .readRest()
    .subarray(0, 64 * KIB)
    .toString('latin1');
  // A savepoint from the State Processor API has a serialized `null` here.
  if (text.startsWith('\xac\xed\0\x05p')) return undefined;
  if (
    !text.startsWith('\xac\xed') ||
    !LAST_VALUES.some((value) => text.includes(`\0${String.fromCharCode(value.length)}${value}`))
  ) {
    throw new MalformedMetadataError('is cut short or damaged: the properties at its end are incomplete');
  }
  if (text.includes('CANONICAL')) return 'canonical savepoint';
  return text.includes('NATIVE') ? 'native savepoint' : 'checkpoint';
}

/** Collects what the state handles say about the snapshot as a whole, and about the operator that is being read. */
class StateCollector implements StateObserver {
  keyedState?: KeyedStateLayout;
  hasAbsolutePaths = false;
  readonly stateFiles = new Map<string, number>();
  usesKryo?: boolean;

  constructor(private readonly readStateFile: ReadStateFile) {}

  onKeyedState(layout: KeyedStateLayout): void {
    // The first one decides. Timers can follow as raw keyed state, which has the same layout with every backend.
    if (this.keyedState === undefined || layout === 'sst' || layout === 'canonical') this.keyedState = layout;
  }

  onStream(stream: StateStream, listsSerializers: boolean): void {
    if (stream.kind === 'absolute') this.hasAbsolutePaths = true;
    if (stream.kind === 'relative') this.stateFiles.set(stream.path, stream.size);
    if (!listsSerializers || this.usesKryo) return;
    const start = this.readStart(stream);
    if (start === undefined) this.usesKryo = undefined;
    else if (start.includes(KRYO_CLASS_NAME)) this.usesKryo = true;
  }

  private readStart(stream: StateStream): Buffer | undefined {
    if (stream.kind === 'inline') return stream.bytes.subarray(0, SERIALIZER_LIST_BYTES);
    return stream.kind === 'relative' ? this.readStateFile(stream.path) : undefined;
  }
}
