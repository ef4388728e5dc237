// The CRC-32 of zip files, as a signed word. The host works out the same.
import { readRegister } from "../../thumb/registers";

const POLYNOMIAL = 0xedb88320 | 0;

export type CrcTable = readonly number[];

export function createCrcTable(): CrcTable {
  return Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder >>> 1) ^ ((remainder & 1) === 0 ? 0 : POLYNOMIAL);
    return remainder;
  });
}

/** Goes on from the CRC `earlier`, which is 0 at first. The address, in RAM or in flash, must be a multiple of 4. */
export function crc32(table: CrcTable, earlier: number, address: number, count: number): number {
  let remainder = ~earlier;
  for (; count >= 4; count -= 4, address += 4) {
    remainder = remainder ^ readRegister(address);
    remainder = table[remainder & 0xff] ^ (remainder >>> 8);
    remainder = table[remainder & 0xff] ^ (remainder >>> 8);
    remainder = table[remainder & 0xff] ^ (remainder >>> 8);
    remainder = table[remainder & 0xff] ^ (remainder >>> 8);
  }
  for (let rest = count > 0 ? readRegister(address) : 0; count > 0; count--, rest = rest >>> 8)
    remainder = table[(remainder ^ rest) & 0xff] ^ (remainder >>> 8);
  return ~remainder;
}
