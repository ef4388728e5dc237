// What an RP2040's boot ROM does with a UF2 that is dropped on its drive. picotool's elf2uf2.cpp describes its erasing.
const FLASH_START = 0x10000000;

export function dropOnDrive(flash, file) {
  const [written, erased] = [new Set(), new Set()];
  for (let at = 0; at < file.length; at += 512) {
    const [first, second, flags, address, size, number, count, family] = Array.from(
      { length: 8 },
      (_, word) => file.readUInt32LE(at + 4 * word),
    );
    const isBlock =
      first === 0x0a324655 && second === 0x9e5d5157 && file.readUInt32LE(at + 508) === 0x0ab16f30;
    if (!isBlock || flags !== 0x2000 || family !== 0xe48bff56 || size !== 256 || written.has(number))
      continue;
    const offset = address - FLASH_START;
    // It keeps track of erased sectors by the block's number, whatever its address.
    if (!erased.has(number >> 4)) flash.fill(0xff, offset & ~4095, (offset & ~4095) + 4096);
    erased.add(number >> 4);
    for (let i = 0; i < size; i++) flash[offset + i] &= file[at + 32 + i];
    if (written.add(number).size === count) return flash;
  }
  throw new Error("The board waits for more blocks, and does not restart");
}
