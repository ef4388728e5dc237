// Writes an image for the Lua Flash Store of NodeMCU's Lua 5.1, as `luac.cross -f` does: the
// interpreter's own structures in 32-bit words, then a bit for each word that is an address.
import { constants as zlib, gzipSync } from "node:zlib";
import { PolebridgeError } from "../../support/errors";
import { stringsOf, typeOfConstant, type Prototype } from "./bytecode";
import type { LuaValue } from "./interpreters";

/** Format 1, for doubles in values of 12 bytes. A firmware that was built otherwise refuses the image. */
export const LFS_SIGNATURE = 0xfafaa154;
/** The partition that `flash` makes. */
export const LFS_BYTES = 192 * 1024;
export const LFS_SOURCE = "=lfs";
/** The type of a string, and above it the mark that keeps the collector away. */
export const STRING_TAG = 0x4004;
/** The board's decompressor looks back 16 KB at most. */
const WINDOW_BITS = 13;
/** Each received byte arrives as a string. Lua finds these in LFS, and so allocates nothing for one. */
const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte));

/** By word. */
export const enum LfsHeader {
  Signature,
  Bytes,
  Main,
  Buckets,
  StringCount,
  BucketCount,
  End = 8,
}

/** A word, or the address of a word; 0 is none. */
type Word = number | { address: number };

export function hashOf(text: string): number {
  const step = (text.length >> 5) + 1;
  let hash = text.length;
  for (let end = text.length; end >= step; end -= step)
    hash ^= (hash << 5) + (hash >>> 2) + text.charCodeAt(end - 1);
  return hash >>> 0;
}

function wordsOf(bytes: Buffer): number[] {
  const padded = Buffer.concat([bytes, Buffer.alloc(3)]);
  return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => padded.readUInt32LE(4 * index));
}

class ImageWriter {
  private readonly words = new Array<Word>(LfsHeader.End).fill(0);
  private readonly strings = new Map<string, Word>();

  constructor(main: Prototype) {
    this.addStrings([...new Set([LFS_SOURCE, ...EVERY_BYTE, ...stringsOf(main)])]);
    this.words[LfsHeader.Main] = this.addPrototype(main);
    this.words[LfsHeader.Signature] = LFS_SIGNATURE;
    this.words[LfsHeader.Bytes] = 4 * this.words.length;
  }

  toBytes(): Buffer {
    const { length } = this.words;
    const bytes = Buffer.alloc(4 * (length + Math.ceil(length / 32)));
    this.words.forEach((word, index) => {
      bytes.writeUInt32LE(typeof word === "number" ? word : word.address, 4 * index);
      if (typeof word !== "number") bytes[4 * length + (index >> 3)] |= 1 << (index % 8);
    });
    return bytes;
  }

  private add(words: Word[]): Word {
    const address = this.words.length;
    for (const word of words) this.words.push(word);
    return words.length > 0 ? { address } : 0;
  }

  /** Lua finds them by hash, so that a string on the heap is never a copy of one here. */
  private addStrings(texts: string[]): void {
    const buckets = new Array<Word>(2 ** Math.ceil(Math.log2(texts.length + 1))).fill(0);
    for (const text of texts) {
      const bucket = hashOf(text) % buckets.length;
      const characters = wordsOf(Buffer.from(`${text}\0`, "latin1"));
      buckets[bucket] = this.add([buckets[bucket], STRING_TAG, hashOf(text), text.length, ...characters]);
      this.strings.set(text, buckets[bucket]);
    }
    this.words[LfsHeader.Buckets] = this.add(buckets);
    this.words[LfsHeader.StringCount] = texts.length;
    this.words[LfsHeader.BucketCount] = buckets.length;
  }

  private valueWords(value: LuaValue): Word[] {
    if (typeof value === "number") return wordsOf(Buffer.from(Float64Array.of(value).buffer));
    return [typeof value === "string" ? this.strings.get(value)! : Number(value ?? 0), 0];
  }

  /** The zeros are the collector's fields and the debug information. */
  private addPrototype({ counts, code, constants, children }: Prototype): Word {
    const arrays = [
      this.add(constants.flatMap((value) => [...this.valueWords(value), typeOfConstant(value)])),
      this.add(wordsOf(code)),
      this.add(children.map((child) => this.addPrototype(child))),
    ];
    const sizes = [constants.length, code.length / 4, children.length];
    return this.add([
      0,
      0,
      ...arrays,
      0,
      0,
      0,
      this.strings.get(LFS_SOURCE)!,
      0,
      ...sizes,
      0,
      0,
      0,
      0,
      ...wordsOf(counts),
    ]);
  }
}

/** NodeMCU calls `main` with the name of a module, and expects that module's function. */
export function lfsImageOf(main: Prototype): Buffer {
  const image = new ImageWriter(main).toBytes();
  if (image.length > LFS_BYTES)
    throw new PolebridgeError(
      "NO_ROOM",
      `The code takes ${image.length} bytes, and the ESP8266's LFS has ${LFS_BYTES}. Use fewer kinds of display, or \`board: nodemcu-esp32\`.`,
    );
  return gzipSync(image, { level: 9, windowBits: WINDOW_BITS, strategy: zlib.Z_FIXED });
}
