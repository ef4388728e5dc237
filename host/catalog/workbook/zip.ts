// Finds and unpacks the parts of a zip file, with nothing but what Node and browsers both have.

const END_MARK = 0x06054b50;
const END_BYTES = 22;
const ENTRY_MARK = 0x02014b50;
const ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
/** A field with this value is too narrow, and a Zip64 record has the true one. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const ZIP64_LOCATOR_BYTES = 20;
const STORED = 0;
const DEFLATED = 8;
const IS_ENCRYPTED = 1;
/** A piece unpacks to a thousand times its size at most, which bounds the memory in use. */
const PIECE_BYTES = 32_768;

export interface ZipEntry {
  name: string;
  size: number;
  packedSize: number;
  headerAt: number;
  method: number;
  flags: number;
}

export class Zip {
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The directory is at the file's end, so a file that was cut off has none. */
  *entries(): Generator<ZipEntry> {
    let end = this.bytes.length - END_BYTES;
    while (end >= 0 && this.long(end) !== END_MARK) end--;
    if (end < 0) throw new Error("it may be cut off");
    let at = this.long(end + 16);
    if (at === SEE_ZIP64) at = this.wide(this.wide(end - ZIP64_LOCATOR_BYTES + 8) + 48);
    while (this.long(at) === ENTRY_MARK) {
      const extraAt = at + ENTRY_BYTES + this.short(at + 28);
      const extraEnd = extraAt + this.short(at + 30);
      const narrow = [at + 24, at + 20, at + 42].map((field) => this.long(field));
      const [size, packedSize, headerAt] = this.widened(narrow, extraAt, extraEnd);
      const name = new TextDecoder().decode(this.bytes.subarray(at + ENTRY_BYTES, extraAt));
      const [flags, method] = [this.short(at + 8), this.short(at + 10)];
      yield { name: name.replaceAll("\\", "/"), size, packedSize, headerAt, method, flags };
      at = extraEnd + this.short(at + 32);
    }
  }

  /** Gives a part's text in pieces. Throws if the part is not as large as its entry says. */
  async *read(entry: ZipEntry): AsyncGenerator<string> {
    const reader = this.unpack(entry).getReader();
    const decoder = new TextDecoder();
    let size = 0;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      size += piece.value.length;
      if (size > entry.size) break;
      yield decoder.decode(piece.value, { stream: true });
    }
    if (size !== entry.size) throw new Error(`${entry.name} has the wrong size`);
  }

  private unpack({ name, packedSize, headerAt, method, flags }: ZipEntry): ReadableStream<Uint8Array> {
    if (flags & IS_ENCRYPTED || (method !== STORED && method !== DEFLATED))
      throw new Error(`${name} is packed in an unknown way`);
    let at = headerAt + LOCAL_HEADER_BYTES + this.short(headerAt + 26) + this.short(headerAt + 28);
    const end = Math.min(at + packedSize, this.bytes.length);
    const packed = new ReadableStream({
      pull: (stream) =>
        at < end
          ? stream.enqueue(this.bytes.subarray(at, (at = Math.min(at + PIECE_BYTES, end))))
          : stream.close(),
    });
    return method === STORED ? packed : packed.pipeThrough(new DecompressionStream("deflate-raw"));
  }

  /** Replaces the values that were too large for their fields. The Zip64 field has them in the same order. */
  private widened(values: number[], extraAt: number, extraEnd: number): number[] {
    while (extraAt + 4 <= extraEnd && this.short(extraAt) !== ZIP64_FIELD)
      extraAt += 4 + this.short(extraAt + 2);
    let taken = 0;
    return values.map((value) => (value === SEE_ZIP64 ? this.wide(extraAt + 4 + 8 * taken++) : value));
  }

  private short(at: number): number {
    return this.view.getUint16(at, true);
  }

  private long(at: number): number {
    return this.view.getUint32(at, true);
  }

  private wide(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }
}
