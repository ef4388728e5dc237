// How flash is read: with command 03h, one word at a time.
import { Base, M0Plus } from "../registers";
import { Flash } from "./memory-map";
import { Ssi } from "./registers";

/** 125 MHz over 4 is well below the 50 MHz at which flash chips take this command. */
export const XIP_CLOCK_DIVIDER = 4;
const READ_DATA = 0x03;
const FRAME_BITS = 32;
const ADDRESS_NIBBLES = 6;

/** What the build fills into boot-stage-2.s. */
export function bootStageConstants(): Record<string, number> {
  return {
    SSI_BASE: Base.XIP_SSI,
    SSIENR: Ssi.SSIENR,
    CTRLR0: Ssi.CTRLR0,
    CTRLR1: Ssi.CTRLR1,
    BAUDR: Ssi.BAUDR,
    SPI_CTRLR0: Ssi.SPI_CTRLR0,
    CLOCK_DIVIDER: XIP_CLOCK_DIVIDER,
    FRAME_FORMAT:
      ((FRAME_BITS - 1) << Ssi.CTRLR0_DFS_32_LSB) |
      (Ssi.CTRLR0_TMOD_VALUE_EEPROM_READ << Ssi.CTRLR0_TMOD_LSB),
    READ_COMMAND:
      (READ_DATA << Ssi.SPI_CTRLR0_XIP_CMD_LSB) |
      (Ssi.SPI_CTRLR0_INST_L_VALUE_8B << Ssi.SPI_CTRLR0_INST_L_LSB) |
      (ADDRESS_NIBBLES << Ssi.SPI_CTRLR0_ADDR_L_LSB),
    VECTORS: Base.XIP + Flash.BootVectors,
    VTOR: Base.PPB + M0Plus.VTOR,
  };
}
