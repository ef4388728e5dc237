// Calls the boot ROM's functions. Their addresses differ between revisions of the chip, so each is found by its code.
import { callAddress } from "../../thumb/processor";
import { readRegister } from "../../thumb/registers";

/** Each is a pointer of 16 bits. */
const FUNCTION_TABLE_POINTER = 0x14;
const LOOKUP_POINTER = 0x18;

/** What the ROM's flash functions put on the stack, with a wide margin: they call three deep, and keep no buffer there. */
export const ROM_STACK_BYTES = 256;

/** A code is two letters, the first in the lower byte. */
export const enum RomFunction {
  ConnectInternalFlash = 0x4649, // IF
  FlashExitXip = 0x5845, // EX
  FlashRangeErase = 0x4552, // RE
  FlashRangeProgram = 0x5052, // RP
  FlashFlushCache = 0x4346, // FC
  FlashEnterCmdXip = 0x5843, // CX
  ResetToUsbBoot = 0x4255, // UB
}

export function findInRom(code: RomFunction): number {
  const table = readRegister(FUNCTION_TABLE_POINTER) & 0xffff;
  return callAddress(readRegister(LOOKUP_POINTER) & 0xffff, table, code, 0, 0);
}

/** For a function that takes nothing, or only zeros. */
export function callRom(code: RomFunction): void {
  callAddress(findInRom(code), 0, 0, 0, 0);
}
