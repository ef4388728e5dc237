// Sends commands to the flash chip, in the order of the SDK's flash.c. Flash cannot be read meanwhile. These run
// in thread mode only, and with interrupts on: the ROM's functions do not mind being interrupted.
import { setByte, sizeOf, type Bytes } from "../../../shared/base/bytes/index";
import { callAddress } from "../../thumb/processor";
import { readRegister, writeRegister } from "../../thumb/registers";
import { Base } from "../registers";
import { SECTOR_BYTES } from "./memory-map";
import { IoQspi, Ssi } from "./registers";
import { callRom, findInRom, RomFunction } from "./rom";
import { XIP_CLOCK_DIVIDER } from "./xip";

/** The ROM would use this larger erase where a range is large enough. One sector never is. */
const BLOCK_BYTES = 0x1_0000;
const ERASE_BLOCK = 0xd8;
const READ_UNIQUE_ID = 0x4b;
const ID_DUMMY_BYTES = 4;
export const FLASH_ID_BYTES = 8;

function leaveXip(): void {
  callRom(RomFunction.ConnectInternalFlash);
  callRom(RomFunction.FlashExitXip);
}

function returnToXip(): void {
  // This also ends the override of the chip select.
  callRom(RomFunction.FlashFlushCache);
  callRom(RomFunction.FlashEnterCmdXip);
  // The ROM leaves the same read command as the boot stage, but a slower clock.
  writeRegister(Base.XIP_SSI + Ssi.SSIENR, 0);
  writeRegister(Base.XIP_SSI + Ssi.BAUDR, XIP_CLOCK_DIVIDER);
  writeRegister(Base.XIP_SSI + Ssi.SSIENR, 1);
}

/** Erases the sector at this offset, and programs whole pages from RAM into its start. */
export function rewriteSector(offset: number, address: number, count: number): void {
  leaveXip();
  callAddress(findInRom(RomFunction.FlashRangeErase), offset, SECTOR_BYTES, BLOCK_BYTES, ERASE_BLOCK);
  callAddress(findInRom(RomFunction.FlashRangeProgram), offset, address, count, 0);
  returnToXip();
}

/** Left to itself, the SSI would end the command whenever it had nothing to send. */
function forceChipSelect(level: number): void {
  writeRegister(Base.IO_QSPI + IoQspi.GPIO_QSPI_SS_CTRL, level << IoQspi.GPIO_QSPI_SS_CTRL_OUTOVER_LSB);
}

function exchangeByte(byte: number): number {
  writeRegister(Base.XIP_SSI + Ssi.DR0, byte);
  while ((readRegister(Base.XIP_SSI + Ssi.SR) & Ssi.SR_RFNE) === 0);
  return readRegister(Base.XIP_SSI + Ssi.DR0) & 0xff;
}

/** The RP2040 has no serial number of its own. */
export function readFlashId(id: Bytes): void {
  leaveXip();
  forceChipSelect(IoQspi.GPIO_QSPI_SS_CTRL_OUTOVER_VALUE_LOW);
  exchangeByte(READ_UNIQUE_ID);
  for (let i = 0; i < ID_DUMMY_BYTES; i++) exchangeByte(0);
  for (let i = 0; i < sizeOf(id); i++) setByte(id, i, exchangeByte(0));
  forceChipSelect(IoQspi.GPIO_QSPI_SS_CTRL_OUTOVER_VALUE_HIGH);
  returnToXip();
}
