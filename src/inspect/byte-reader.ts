/** Thrown for bytes that are not a complete, valid `_metadata` file. The message continues "it ...". */
export class MalformedMetadataError extends Error {}

/** Reads the big-endian values that Java's `DataOutputStream` writes. It never copies or allocates by a stored length. */
export class ByteReader {
  private position = 0;
  private readonly view: DataView;

  constructor(private readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  readByte(): number {
    return this.view.getUint8(this.skip(1));
  }

  readInt(): number {
    return this.view.getInt32(this.skip(4));
  }

  /** Reads a 64-bit number that cannot be negative, such as a size. */
  readUnsignedLong(): number {
    const start = this.skip(8);
    const value = this.view.getUint32(start) * 2 ** 32 + this.view.getUint32(start + 4);
    if (!Number.isSafeInteger(value)) throw this.invalid('an impossible size or id');
    return value;
  }

  /** Reads the length of a list. Every item takes at least one byte, so a length beyond the file's end is refused. */
  readCount(): number {
    const count = this.readInt();
    if (count < 0) throw this.invalid('a negative length');
    this.requireRemaining(count);
    return count;
  }

  readBytes(length: number): Buffer {
    const start = this.skip(length);
    return this.bytes.subarray(start, start + length);
  }

  readRest(): Buffer {
    return this.readBytes(this.bytes.length - this.position);
  }

  /** Reads text in Java's modified UTF-8, which encodes each UTF-16 code unit on its own in one to three bytes. */
  readString(): string {
    const encoded = this.readBytes(this.view.getUint16(this.skip(2))).toString('latin1');
    const lowBits = (sequence: string, index: number, mask: number): number => sequence.charCodeAt(index) & mask;
    return encoded.replace(/[\xc0-\xdf][^]|[\xe0-\xef][^]{2}/g, (sequence) =>
      String.fromCharCode(
        sequence.length === 2
          ? (lowBits(sequence, 0, 0x1f) << 6) | lowBits(sequence, 1, 0x3f)
          : (lowBits(sequence, 0, 0x0f) << 12) | (lowBits(sequence, 1, 0x3f) << 6) | lowBits(sequence, 2, 0x3f),
      ),
    );
  }

  skipString(): void {
    this.skip(this.view.getUint16(this.skip(2)));
  }

  /** Skips a length and that many 64-bit numbers. */
  skipLongs(): void {
    this.skip(8 * this.readCount());
  }

  /** Moves past some bytes, and returns the position at which they start. */
  skip(length: number): number {
    this.requireRemaining(length);
    const start = this.position;
    this.position += length;
    return start;
  }

  /** Makes the error for something that cannot be in a valid file, at the current position. */
  invalid(what: string): MalformedMetadataError {
    return new MalformedMetadataError(`is damaged: it has ${what} before byte ${this.position}`);
  }

  private requireRemaining(length: number): void {
    if (length > this.bytes.length - this.position) {
      throw new MalformedMetadataError(
        `is cut short or damaged: it ends after ${this.bytes.length} bytes, in the middle of an entry`,
      );
    }
  }
}
