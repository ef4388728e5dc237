// Reads an LFS image as the ESP8266 would use it, and gives it back as a dump that any Lua 5.1 can load.
import { gunzipSync } from "node:zlib";
import {
  ConstantType,
  SIZE_BYTES_AT,
  typeOfConstant,
  type Prototype,
} from "../../toolchain/nodemcu/bytecode";
import type { LuaValue } from "../../toolchain/nodemcu/interpreters";
import { hashOf, LFS_SIGNATURE, LFS_SOURCE, LfsHeader, STRING_TAG } from "../../toolchain/nodemcu/lfs-image";
import { demand } from "../demand";

/** By word, as in NodeMCU's `Proto`. */
const enum Field {
  Constants = 2,
  Code = 3,
  Children = 4,
  ConstantCount = 10,
  CodeCount = 11,
  ChildCount = 12,
  Counts = 17,
}

const VALUE_WORDS = 3;
const STRING_WORDS = 4;
const DICTIONARY_BITS = 14;

export class LfsImage {
  readonly bytes: number;
  private readonly image: Buffer;

  constructor(packed: Uint8Array) {
    this.image = gunzipSync(packed, { windowBits: DICTIONARY_BITS });
    this.bytes = this.word(LfsHeader.Bytes);
    demand(this.word(LfsHeader.Signature) === LFS_SIGNATURE, "the LFS image is for another firmware");
    demand(
      this.image.length === this.bytes + 4 * Math.ceil(this.bytes / 128),
      "the LFS image has a wrong length",
    );
  }

  get main(): Prototype {
    return this.prototype(this.address(LfsHeader.Main));
  }

  /** Lua makes no copy on the heap of such a string. */
  has(text: string): boolean {
    let at = this.firstInBucket(text);
    while (at !== 0 && this.characters(at) !== text) at = this.address(at);
    return at !== 0;
  }

  private firstInBucket(text: string): number {
    return this.address(this.address(LfsHeader.Buckets) + (hashOf(text) % this.word(LfsHeader.BucketCount)));
  }

  private characters(at: number): string {
    return this.slice(at + STRING_WORDS, this.word(at + 3)).toString("latin1");
  }

  private word(at: number): number {
    return this.image.readUInt32LE(4 * at);
  }

  private slice(at: number, bytes: number): Buffer {
    return this.image.subarray(4 * at, 4 * at + bytes);
  }

  private address(at: number): number {
    const isRelocated = (this.image[this.bytes + (at >> 3)] >> (at % 8)) % 2 === 1;
    demand(isRelocated === this.word(at) > 0, "an address in the LFS image would not be relocated");
    return this.word(at);
  }

  private text(at: number): string {
    const text = this.characters(at);
    let found = this.firstInBucket(text);
    while (found !== at && found !== 0) found = this.address(found);
    const isSound = found === at && this.word(at + 1) === STRING_TAG && this.word(at + 2) === hashOf(text);
    demand(isSound, "Lua would not find a string of the LFS image");
    return text;
  }

  private value(at: number): LuaValue {
    const type = this.word(at + 2);
    if (type === ConstantType.String) return this.text(this.address(at));
    if (type === ConstantType.Number) return this.slice(at, 8).readDoubleLE();
    return type === ConstantType.Boolean ? this.word(at) !== 0 : undefined;
  }

  private prototype(at: number): Prototype {
    const list = <Item>(start: Field, count: Field, words: number, read: (at: number) => Item): Item[] =>
      Array.from({ length: this.word(at + count) }, (_, index) =>
        read(this.address(at + start) + words * index),
      );
    return {
      counts: this.slice(at + Field.Counts, 4),
      code: this.slice(this.address(at + Field.Code), 4 * this.word(at + Field.CodeCount)),
      constants: list(Field.Constants, Field.ConstantCount, VALUE_WORDS, (value) => this.value(value)),
      children: list(Field.Children, Field.ChildCount, 1, (child) => this.prototype(this.address(child))),
    };
  }
}

/** `header` is that of a dump by the interpreter that is to load it. */
export function writeDump(main: Prototype, header: string): string {
  const number = (value: number, bytes = 4): Buffer =>
    Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, bytes);
  const text = (value: string): Buffer[] => [
    number(value.length + 1, header.charCodeAt(SIZE_BYTES_AT)),
    Buffer.from(`${value}\0`, "latin1"),
  ];
  const contents = (value: LuaValue): Buffer[] => {
    if (typeof value === "string") return text(value);
    if (typeof value === "number") return [Buffer.from(Float64Array.of(value).buffer)];
    return value === undefined ? [] : [number(Number(value), 1)];
  };
  const write = ({ counts, code, constants, children }: Prototype): Buffer[] => [
    ...[...text(LFS_SOURCE), Buffer.alloc(8), counts, number(code.length / 4), code],
    ...[
      number(constants.length),
      ...constants.flatMap((value) => [number(typeOfConstant(value), 1), ...contents(value)]),
    ],
    ...[number(children.length), ...children.flatMap(write), Buffer.alloc(12)],
  ];
  return header + Buffer.concat(write(main)).toString("latin1");
}
