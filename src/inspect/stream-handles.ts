// A state handle is Flink's word for a reference to stored state. A stream handle refers to one run of bytes.
import type { ByteReader } from './byte-reader';

/** The type codes of stream handles in `_metadata`. */
const StreamType = {
  none: 0,
  inline: 1,
  absoluteFile: 2,
  keyGroups: 3,
  relativeFile: 6,
  fileSegment: 15,
  emptySegment: 16,
} as const;

/** Where the bytes of a stream are. Small state is stored inside `_metadata` itself. */
export type StateStream =
  | { readonly kind: 'inline'; readonly size: number; readonly bytes: Buffer }
  | { readonly kind: 'relative'; readonly size: number; readonly path: string }
  | { readonly kind: 'absolute'; readonly size: number };

const EMPTY_STREAM: StateStream = { kind: 'inline', size: 0, bytes: Buffer.alloc(0) };

export function readStreamHandle(reader: ByteReader): StateStream {
  let type = reader.readByte();
  // A handle of key groups only adds their offsets to the stream that follows it.
  while (type === StreamType.keyGroups) {
    reader.skip(4);
    reader.skipLongs();
    type = reader.readByte();
  }
  switch (type) {
    case StreamType.none:
    case StreamType.emptySegment:
      return EMPTY_STREAM;
    case StreamType.inline: {
      reader.skipString();
      const bytes = reader.readBytes(reader.readCount());
      return { kind: 'inline', size: bytes.length, bytes };
    }
    case StreamType.absoluteFile: {
      const size = reader.readUnsignedLong();
      reader.skipString();
      return { kind: 'absolute', size };
    }
    case StreamType.relativeFile: {
      const path = reader.readString();
      return { kind: 'relative', path, size: reader.readUnsignedLong() };
    }
    case StreamType.fileSegment: {
      // The segment's start in its file comes before the size. Its scope, the file's path and an id come after.
      reader.skip(8);
      const size = reader.readUnsignedLong();
      reader.skip(4);
      reader.skipString();
      reader.skipString();
      return { kind: 'absolute', size };
    }
    default:
      throw reader.invalid(`a stream of the unknown type ${type}`);
  }
}
