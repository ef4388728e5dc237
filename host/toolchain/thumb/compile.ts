// Compiles the core to one packed image of Thumb code and data, which an interpreter can load anywhere.
import { fillIn } from "./assemble";
import { generate } from "./generate";
import { chainReferences } from "./layout";
import { IMAGE_LIMIT_BYTES } from "./limits";
import { pack, PRINTABLE_DIGITS, unpackerConstants, type Unpacked } from "./pack";
import { readRuntime } from "./runtime";
import { unlink } from "./unlink";

export interface ThumbImage {
  /** The memory that it takes, with room to unpack it in place. */
  size: number;
  /** The start of the runtime, and the rest packed. To unpack that in place, put it at `packedAt`. */
  head: Uint8Array;
  packed: string;
  packedAt: number;
  /** What `packed` stands for. */
  unpacked: Unpacked;
  /** Where the unpacked part ends. */
  end: number;
  /** Offsets by name, with `unpack`, which has to run first. */
  entries: Record<string, number>;
  /** The most that any call of an entry can have on the stack. */
  stackBytes: number;
  listing: string;
}

/** `source` is as `generate` takes it. */
export function compileToThumb(source: string, digits = PRINTABLE_DIGITS): ThumbImage {
  const runtime = fillIn(readRuntime(["enter", "unpack", "divide"]), unpackerConstants(digits));
  const generated = generate(source, { runtime, limitBytes: IMAGE_LIMIT_BYTES, inlines: true });
  const { image, code, labels, calls, listing } = generated;
  // The unpacker takes every instruction of 32 bits for a call.
  if (/^dsb$/m.test(listing)) throw new Error("A packed image cannot use synchronize");
  const entries = Object.entries(generated.entries);
  chainReferences(generated, code.length);
  image.set(unlink(code, labels.unlinked, calls));
  const unpacked = { bytes: image.subarray(labels.packed), codeBytes: code.length - labels.packed };
  const { packed, lead } = pack(unpacked, digits);
  return {
    size: Math.max(labels.packed + lead + packed.length, image.length),
    end: image.length,
    head: image.subarray(0, labels.packed),
    packed,
    unpacked,
    packedAt: labels.packed + lead,
    entries: {
      unpack: labels.unpack,
      ...Object.fromEntries(entries.map(([name, { offset }]) => [name, offset])),
    },
    stackBytes: Math.max(...entries.map(([, { stackBytes }]) => stackBytes)),
    listing,
  };
}
