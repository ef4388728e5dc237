// The chip's way to its flash: the SSI, the chip select's override, and the cache. RP2040 Datasheet, 2.6.3 and 4.10.
import { Block } from "../blocks/block";
import type { ChipContext } from "../context";
import { Command, FLASH_BYTES, type FlashChip } from "./flash-chip";

export const enum Ssi {
  CTRLR0 = 0x00,
  CTRLR1 = 0x04,
  SSIENR = 0x08,
  SER = 0x10,
  BAUDR = 0x14,
  TXFLR = 0x20,
  RXFLR = 0x24,
  SR = 0x28,
  DR0 = 0x60,
  SPI_CTRLR0 = 0xf4,
}
/** Command 03h, with eight bits of instruction and 24 of address, all on one line. */
export const PLAIN_READ = 0x03000218;
const SET_UP_REGISTERS = [Ssi.CTRLR0, Ssi.CTRLR1, Ssi.BAUDR, Ssi.SPI_CTRLR0];
const SSI_TX_EMPTY_AND_NOT_FULL = 0x06;
const SSI_RX_NOT_EMPTY = 0x08;
const SSI_FIFO_DEPTH = 16;
const EEPROM_READ_MODE = 3;

export const QSPI_SS_CTRL = 0x0c;
const enum SelectOverride {
  None = 0,
  Low = 2,
  High = 3,
}

export const XIP_FLUSH = 0x04;
const XIP_CTRL = 0x00;
const XIP_STAT = 0x08;
/** 16 KB, in two ways of eight-byte lines. */
const CACHE_SETS = 1024;

/** A block whose effects reach the other two. */
class WiredBlock extends Block {
  onRead: (offset: number) => number | undefined = () => undefined;
  onWrite: (offset: number, bits: number) => void = () => {};

  override read(offset: number): number {
    return this.onRead(offset) ?? super.read(offset);
  }

  protected override afterWrite(offset: number, bits: number): void {
    this.onWrite(offset, bits);
  }
}

export class FlashInterface {
  readonly ssi: WiredBlock;
  readonly pins: WiredBlock;
  readonly cacheControl: WiredBlock;
  /** Told when the processor finds the flash busy, and will only ask again. */
  onBusy = (): void => {};
  /** What the last read through the window cost the processor. */
  stallCycles = 0;
  private readonly received: number[] = [];
  private readonly tags = new Int32Array(2 * CACHE_SETS).fill(-1);
  private readonly view: DataView;
  private writesAtFlush: number;
  private missCycles = 0;
  /** Why the flash cannot be read through the window, or "" if it can. */
  private obstacle = "the SSI is not set up for it";

  constructor(
    private readonly chip: ChipContext,
    private readonly flash: FlashChip,
    readonly systemHz: () => number,
  ) {
    this.view = new DataView(flash.bytes.buffer);
    this.writesAtFlush = flash.writes;
    this.ssi = new WiredBlock(chip, { [Ssi.SER]: 1 });
    this.ssi.onRead = (offset) => this.readSsi(offset);
    this.ssi.onWrite = (offset, bits) => this.writeSsi(offset, bits);
    this.pins = new WiredBlock(chip);
    this.pins.onWrite = () => {
      if (this.selectOverride !== SelectOverride.Low) flash.deselect();
      this.judgeReadMode();
    };
    this.cacheControl = new WiredBlock(chip, { [XIP_CTRL]: 3, [XIP_STAT]: 3 });
    this.cacheControl.onWrite = (offset) => {
      if (offset !== XIP_FLUSH) return;
      this.tags.fill(-1);
      this.writesAtFlush = flash.writes;
    };
  }

  /** Reads through the window at 0x10000000, whose upper two quarters bypass the cache. */
  read(address: number, size: number): number {
    const isCached = !(address & 0x02000000);
    const offset = address % FLASH_BYTES;
    if (this.obstacle) this.chip.refuse(`flash was read while ${this.obstacle}`);
    if (this.flash.isBusy) this.chip.refuse("flash was read while it was busy");
    if (isCached && this.writesAtFlush !== this.flash.writes)
      this.chip.refuse("flash was read while the cache was stale");
    this.stallCycles = isCached && this.isInCache(offset >> 3) ? 0 : this.missCycles;
    return size === 4
      ? this.view.getInt32(offset, true)
      : size === 2
        ? this.view.getUint16(offset, true)
        : this.flash.bytes[offset];
  }

  /** Call it when clk_sys has changed. */
  judgeReadMode(): void {
    const [control, divider, xip] = [Ssi.CTRLR0, Ssi.BAUDR, Ssi.SPI_CTRLR0].map((offset) =>
      this.ssi.read(offset),
    );
    const lines = 1 << ((control >> 21) & 3);
    const hertz = this.systemHz() / divider;
    const isXip =
      this.ssi.read(Ssi.SSIENR) && ((control >> 8) & 3) === EEPROM_READ_MODE && ((control >> 16) & 31) === 31;
    this.missCycles = (lines === 4 ? 28 : 96 / lines) * divider;
    if (!isXip) this.obstacle = "the SSI is not set up for it";
    else if (this.selectOverride !== SelectOverride.None) this.obstacle = "its chip select is still forced";
    else if (lines === 4 && !this.flash.isQuad) this.obstacle = "its quad mode is off";
    else if (lines === 1 && xip !== PLAIN_READ && xip >>> 24 !== Command.FastRead)
      this.obstacle = "the read command is set up wrongly";
    else if (hertz > (xip >>> 24 === Command.Read ? 50e6 : 133e6))
      this.obstacle = `it is clocked at ${hertz / 1e6} MHz`;
    else this.obstacle = "";
  }

  private get selectOverride(): SelectOverride {
    return (this.pins.read(QSPI_SS_CTRL) >> 8) & 3;
  }

  private isInCache(line: number): boolean {
    const { tags } = this;
    const set = 2 * (line % CACHE_SETS);
    if (tags[set] === line) return true;
    const isInOtherWay = tags[set + 1] === line;
    tags[set + 1] = tags[set];
    tags[set] = line;
    return isInOtherWay;
  }

  private readSsi(offset: number): number | undefined {
    // Left to itself, the SSI lets go of the chip select as soon as it has nothing to send.
    if ((offset === Ssi.SR || offset === Ssi.DR0) && this.selectOverride === SelectOverride.None)
      this.flash.deselect();
    if (offset === Ssi.TXFLR) return 0;
    if (offset === Ssi.RXFLR) return this.received.length;
    if (offset === Ssi.SR) return SSI_TX_EMPTY_AND_NOT_FULL | (this.received.length ? SSI_RX_NOT_EMPTY : 0);
    if (offset !== Ssi.DR0) return undefined;
    if (this.received.length === 1 && this.flash.isBusy) this.onBusy();
    return this.received.shift() ?? 0;
  }

  private writeSsi(offset: number, bits: number): void {
    const isEnabled = this.ssi.read(Ssi.SSIENR) !== 0;
    if (offset === Ssi.DR0) return isEnabled ? this.exchange(bits & 0xff) : undefined;
    if (isEnabled && SET_UP_REGISTERS.includes(offset))
      this.chip.refuse("the SSI was set up while it is enabled, and ignores that");
    if (offset === Ssi.BAUDR && bits & 1) this.chip.refuse("the SSI's divider must be even");
    if (!isEnabled) this.received.length = 0;
    this.judgeReadMode();
  }

  private exchange(byte: number): void {
    if (this.received.length === SSI_FIFO_DEPTH) this.chip.refuse("the SSI's receive FIFO overflowed");
    this.received.push(this.selectOverride === SelectOverride.High ? 0xff : this.flash.exchange(byte));
  }
}
