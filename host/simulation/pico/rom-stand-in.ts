// Takes the boot ROM's place, so that no outside file is needed: its start, its table, and its functions for flash
// and for the boot drive. From section 2.8 of the RP2040 Datasheet, and the ROM's bootrom_main.c and program_flash_generic.c.
import { hex, type ChipContext } from "./context";
import { ERASED_BYTES, FLASH_BYTES, PAGE_BYTES, SECTOR_BYTES, type FlashChip } from "./flash/flash-chip";
import { PLAIN_READ, QSPI_SS_CTRL, Ssi, XIP_FLUSH, type FlashInterface } from "./flash/flash-interface";
import { LR, RAM_BYTES, RAM_START, SP, type Processor } from "./processor/processor";

export const ROM_BYTES = 0x4000;
/** What the real ROM takes from reset to the boot stage on this model, rounded up. */
export const ROM_START_US = 6000;
/** The real UB has the watchdog restart the chip this much later. */
export const BOOT_DRIVE_DELAY_US = 10_000;

const STAGE_BYTES = 256;
const STAGE_OFFSET = RAM_BYTES - STAGE_BYTES;
const FUNCTIONS = ["IF", "EX", "RE", "RP", "FC", "CX", "UB"] as const;
const LOOK_UP = FUNCTIONS.length;
const HALT = 0x30;
/** A loop that counts r0 down, and returns. Interrupts go on while it runs. */
const DELAY = 0x40;
const TABLE = 0x80;
const SUBS_R0_1 = 0x3801;
const BNE_BACK = 0xd1fd;
const BKPT = 0xbe00;
const BX_LR = 0x4770;
const WFI = 0xbf30;
const BRANCH_BACK = 0xe7fd;
/** IO_QSPI, PADS_QSPI and TIMER. */
const BLOCKS_RELEASED = 0x200240;
const RESETS_CLEAR = 0x4000f000;
const SSI_DIVIDER = 6;
const SSI_BYTE_MODE = 7 << 16;
const SSI_XIP_MODE = (31 << 16) | (3 << 8);
/** The real EX has two delay loops, and the real RP shifts its command and its page out a bit at a time. */
const EXIT_XIP_TURNS = 4300;
const PAGE_CYCLES = (4 + PAGE_BYTES) * 8 * SSI_DIVIDER;
/** The real functions' own use of the stack. */
const STACK_WORDS = 14;
const GARBAGE = 0x5eadbeef;

/** CRC-32/MPEG-2. */
function checksum(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  return crc;
}

export class RomStandIn {
  /** Each function is a breakpoint and a return. Their addresses differ between revisions, as the real ones' do. */
  readonly image = new Uint8Array(ROM_BYTES);
  private isConnected = false;
  private needsFlush = false;

  constructor(
    private readonly chip: ChipContext,
    private readonly processor: Processor,
    private readonly flash: FlashChip,
    private readonly flashInterface: FlashInterface,
    private readonly enterBootDrive: () => void,
  ) {
    const version = 1 + ["B0", "B1", "B2"].indexOf(chip.revision);
    const halves = new Uint16Array(this.image.buffer);
    const entryOf = (index: number): number => 0x2000 + 0x100 * version + 4 * index + 1;
    new Uint32Array(this.image.buffer).set([RAM_START + STAGE_OFFSET, HALT + 1, HALT + 1, HALT + 1]);
    this.image.set([..."Mu"].map((letter) => letter.charCodeAt(0)).concat(1, version), 0x10);
    halves.set([TABLE, TABLE + 4 * FUNCTIONS.length, entryOf(LOOK_UP)], 0x14 / 2);
    halves.set([SUBS_R0_1, BNE_BACK, BX_LR], DELAY / 2);
    halves.set([WFI, BRANCH_BACK], HALT / 2);
    FUNCTIONS.forEach((code, i) =>
      halves.set([code.charCodeAt(0) | (code.charCodeAt(1) << 8), entryOf(i)], TABLE / 2 + 2 * i),
    );
    for (let index = 0; index <= LOOK_UP; index++) halves.set([BKPT + index, BX_LR], entryOf(index) >> 1);
  }

  /** Leaves the processor at the boot stage, and the chip as the ROM does. Returns false if the stage's CRC is wrong. */
  boot(): boolean {
    const { processor } = this;
    const stage = this.flash.bytes.slice(0, STAGE_BYTES);
    if (checksum(stage.subarray(0, -4)) !== new DataView(stage.buffer).getInt32(STAGE_BYTES - 4, true))
      return false;
    processor.writeWord(RESETS_CLEAR, BLOCKS_RELEASED);
    this.setUpSsi(SSI_BYTE_MODE);
    this.flashInterface.cacheControl.write(XIP_FLUSH, 1);
    processor.ram.set(stage, STAGE_OFFSET);
    processor.registers.fill(GARBAGE);
    processor.registers[SP] = RAM_START + STAGE_OFFSET - 32;
    processor.registers[LR] = 0;
    processor.nextPc = RAM_START + STAGE_OFFSET;
    return true;
  }

  /** Returns false while it waits for the flash. The breakpoint then runs again, and interrupts are taken meanwhile. */
  call(index: number): boolean {
    const { registers } = this.processor;
    if (index === LOOK_UP) registers[0] = this.lookUp(registers[0], registers[1]);
    else if (!this.run(FUNCTIONS[index])) return false;
    // A function may change these registers, and the stack below its caller's.
    registers[1] = registers[2] = registers[3] = registers[12] = GARBAGE;
    for (let i = 1; i <= STACK_WORDS && index !== LOOK_UP; i++)
      this.processor.writeWord(registers[SP] - 4 * i, GARBAGE);
    return true;
  }

  private lookUp(table: number, code: number): number {
    for (let at = table; this.processor.readHalf(at) !== 0; at += 4)
      if (this.processor.readHalf(at) === code) return this.processor.readHalf(at + 2);
    return 0;
  }

  private run(code: (typeof FUNCTIONS)[number]): boolean {
    const { chip, flashInterface } = this;
    switch (code) {
      case "IF":
        flashInterface.pins.write(QSPI_SS_CTRL, 0);
        this.isConnected = true;
        return true;
      case "EX":
        if (!this.isConnected) chip.refuse("the ROM's EX was called without IF before it");
        this.setUpSsi(SSI_BYTE_MODE);
        this.processor.registers[0] = EXIT_XIP_TURNS;
        this.processor.nextPc = DELAY;
        this.needsFlush = true;
        return true;
      case "RE":
      case "RP":
        if (flashInterface.ssi.read(Ssi.CTRLR0) !== SSI_BYTE_MODE)
          chip.refuse(`the ROM's ${code} was called without EX before it`);
        this.needsFlush = true;
        return !this.flash.isBusy && (code === "RE" ? this.eraseNext() : this.programNext());
      case "FC":
        flashInterface.cacheControl.write(XIP_FLUSH, 1);
        flashInterface.pins.write(QSPI_SS_CTRL, 0);
        this.needsFlush = false;
        return true;
      case "CX":
        if (this.needsFlush) chip.refuse("the ROM's CX was called without FC before it");
        this.setUpSsi(SSI_XIP_MODE);
        return true;
      case "UB":
        if (this.processor.registers[0] || this.processor.registers[1])
          chip.refuse("the ROM's UB was not given two zeros, so it would drive a pin or hide its drive");
        this.enterBootDrive();
        this.processor.registers[LR] = HALT + 1;
        return true;
    }
  }

  /** The real CX keeps whatever divider the SSI has. */
  private setUpSsi(mode: number): void {
    const { ssi } = this.flashInterface;
    this.isConnected = false;
    ssi.write(Ssi.SSIENR, 0);
    ssi.write(Ssi.CTRLR0, mode);
    if (mode === SSI_XIP_MODE) ssi.write(Ssi.SPI_CTRLR0, PLAIN_READ);
    else ssi.write(Ssi.BAUDR, SSI_DIVIDER);
    ssi.write(Ssi.SSIENR, 1);
  }

  private checkRange(code: string, offset: number, count: number, unit: number): void {
    if (offset < 0 || count < 0 || offset + count > FLASH_BYTES)
      this.chip.refuse(
        `the ROM's ${code} was given ${hex(offset)} to ${hex(offset + count)}, which is no offset in the flash`,
      );
    if (offset % unit || count % unit)
      this.chip.refuse(`the ROM's ${code} was given a range that is not aligned to ${unit} bytes`);
  }

  /** These two keep their progress in the arguments' registers, and return true when nothing is left. */
  private eraseNext(): boolean {
    const { registers } = this.processor;
    const [offset, count, blockBytes, blockCommand] = registers;
    this.checkRange("RE", offset, count, SECTOR_BYTES);
    if (count === 0) return true;
    const isBlock = (offset & (blockBytes - 1)) === 0 && count >= blockBytes >>> 0;
    if (isBlock && ERASED_BYTES.get(blockCommand & 0xff) !== blockBytes)
      this.chip.refuse(`the ROM's RE was told that command ${hex(blockCommand)} erases ${blockBytes} bytes`);
    const length = isBlock ? blockBytes : SECTOR_BYTES;
    this.flash.erase(offset, length);
    registers.set([offset + length, count - length]);
    return false;
  }

  private programNext(): boolean {
    const { registers, ram } = this.processor;
    const [offset, data, count] = registers;
    this.checkRange("RP", offset, count, PAGE_BYTES);
    if (count === 0) return true;
    if (data < RAM_START || data + count > RAM_START + RAM_BYTES)
      this.chip.refuse("the ROM's RP was given data that is not in RAM");
    this.flash.program(
      offset,
      ram.subarray(data - RAM_START, data - RAM_START + PAGE_BYTES),
      (PAGE_CYCLES * 1e9) / this.flashInterface.systemHz(),
    );
    registers.set([offset + PAGE_BYTES, data + PAGE_BYTES, count - PAGE_BYTES]);
    return false;
  }
}
