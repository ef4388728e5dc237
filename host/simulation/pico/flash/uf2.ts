// What the boot ROM writes for a UF2 file on its drive, from its virtual_disk.c.
import { FLASH_BYTES, PAGE_BYTES, SECTOR_BYTES } from "./flash-chip";

export const UF2_BLOCK_BYTES = 512;
const FLASH_START = 0x10000000;
const HAS_FAMILY = 0x2000;
const NOT_FOR_FLASH = 0x0001;
const RP2040_FAMILY = 0xe48bff56;

/** The flash's contents once that file has been dropped on a board that had `old`, without the wait. */
export function flashOf(uf2: Uint8Array, old: ArrayLike<number> = []): Uint8Array {
  const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  const view = new DataView(uf2.buffer, uf2.byteOffset, uf2.length);
  const [written, erased] = [new Set<number>(), new Set<number>()];
  flash.set(old);
  for (let at = 0; at + UF2_BLOCK_BYTES <= uf2.length; at += UF2_BLOCK_BYTES) {
    const word = (index: number): number => view.getUint32(at + 4 * index, true);
    const [flags, offset, size, number, count] = [word(2), word(3) - FLASH_START, word(4), word(5), word(6)];
    const isBlock = word(0) === 0x0a324655 && word(1) === 0x9e5d5157 && word(127) === 0x0ab16f30;
    const isOurs = (flags & (HAS_FAMILY | NOT_FOR_FLASH)) === HAS_FAMILY && word(7) === RP2040_FAMILY;
    const isPage = size === PAGE_BYTES && offset >= 0 && offset < FLASH_BYTES && offset % PAGE_BYTES === 0;
    if (!isBlock || !isOurs || !isPage || written.has(number)) continue;
    // Erratum RP2040-E14: it keeps track of erased sectors by the block's number, whatever its address.
    const sector = Math.floor((number * PAGE_BYTES) / SECTOR_BYTES);
    const sectorStart = offset - (offset % SECTOR_BYTES);
    if (!erased.has(sector)) flash.fill(0xff, sectorStart, sectorStart + SECTOR_BYTES);
    erased.add(sector);
    for (let i = 0; i < PAGE_BYTES; i++) flash[offset + i] &= uf2[at + 32 + i];
    if (written.add(number).size === count) return flash;
  }
  throw new Error("The boot ROM would wait for more blocks of this UF2 file, and never restart.");
}
