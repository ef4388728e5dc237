// UF2, the file that is dropped on an RP2040's boot drive: blocks of 512 bytes, each with one page of flash.
import { PolebridgeError } from "../../support/errors";

/** A byte of flash that has not been programmed. */
export const ERASED = 0xff;
const BLOCK_BYTES = 512;
const PAGE_BYTES = 256;
const SECTOR_BYTES = 4096;
const RP2040_FAMILY = 0xe48bff56;

/** Where each part of a block starts. All but the data are 32-bit words. */
const enum Field {
  Flags = 8,
  Address = 12,
  DataBytes = 16,
  Number = 20,
  Count = 24,
  Family = 28,
  Data = 32,
}

const MAGIC_WORDS = [
  [0, 0x0a324655],
  [4, 0x9e5d5157],
  [508, 0x0ab16f30],
];

const enum Flag {
  NotForFlash = 0x1,
  HasFamily = 0x2000,
}

/** Pages of flash, by address. */
export type Pages = Map<number, Uint8Array>;

function piecesOf(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
}

export function pagesOf(bytes: Buffer, address: number): Pages {
  return new Map(piecesOf(bytes, PAGE_BYTES).map((page, index) => [address + index * PAGE_BYTES, page]));
}

function isBlock(block: Buffer): boolean {
  return block.length === BLOCK_BYTES && MAGIC_WORDS.every(([at, word]) => block.readUInt32LE(at) === word);
}

/** As the boot ROM decides it. One file may carry blocks for other chips as well. */
function isForRp2040(block: Buffer): boolean {
  const flags = block.readUInt32LE(Field.Flags) & (Flag.NotForFlash | Flag.HasFamily);
  return flags === Flag.HasFamily && block.readUInt32LE(Field.Family) === RP2040_FAMILY;
}

/** `path` is for messages. */
export function readUf2(file: Buffer, path: string): Pages {
  const refuse = (cause: string): PolebridgeError => new PolebridgeError("BAD_DATA", `${path} ${cause}`);
  const all = piecesOf(file, BLOCK_BYTES);
  if (all.length === 0 || !isBlock(all[0]))
    throw refuse("is not a UF2 file. Give Espruino's .uf2 for the RP2040.");
  const blocks = all.filter(isBlock).filter(isForRp2040);
  if (blocks.length === 0)
    throw refuse("is for another chip than the RP2040. Give Espruino's .uf2 for RP2040_PICO.");
  const pages: Pages = new Map(
    blocks.map((block) => [
      block.readUInt32LE(Field.Address),
      block.subarray(Field.Data, Field.Data + PAGE_BYTES),
    ]),
  );
  const isWhole = (block: Buffer): boolean =>
    block.readUInt32LE(Field.Count) === pages.size &&
    block.readUInt32LE(Field.DataBytes) === PAGE_BYTES &&
    block.readUInt32LE(Field.Address) % PAGE_BYTES === 0;
  if (!blocks.every(isWhole)) throw refuse("is cut short or damaged. Get it again.");
  return pages;
}

/**
 * Fills every sector up. The boot ROM works out which sector to erase from a block's number and not from
 * its address, so one sector with a page missing would spoil all that follow (erratum RP2040-E14).
 */
export function writeUf2(pages: Pages): Buffer {
  const sectors = [...new Set([...pages.keys()].map((address) => address - (address % SECTOR_BYTES)))];
  const addresses = sectors
    .sort((a, b) => a - b)
    .flatMap((sector) =>
      Array.from({ length: SECTOR_BYTES / PAGE_BYTES }, (_, page) => sector + page * PAGE_BYTES),
    );
  return Buffer.concat(
    addresses.map((address, number) => {
      const block = Buffer.alloc(BLOCK_BYTES);
      for (const [at, word] of [
        ...MAGIC_WORDS,
        [Field.Flags, Flag.HasFamily],
        [Field.Address, address],
        [Field.DataBytes, PAGE_BYTES],
        [Field.Number, number],
        [Field.Count, addresses.length],
        [Field.Family, RP2040_FAMILY],
      ])
        block.writeUInt32LE(word, at);
      block.set(pages.get(address) ?? Buffer.alloc(PAGE_BYTES, ERASED), Field.Data);
      return block;
    }),
  );
}
