// An I2C controller as a master that writes: section 4.3 of the RP2040 Datasheet.
import type { Alarm } from "../clock";
import type { ChipContext } from "../context";
import type { I2cBus, I2cTransfer } from "../i2c-bus";
import { Block } from "./block";
import type { Clocks } from "./clocks";
import { PinFunction, type Gpio } from "./gpio";

const enum Register {
  CON = 0x00,
  TAR = 0x04,
  DATA_CMD = 0x10,
  FS_SCL_HCNT = 0x1c,
  FS_SCL_LCNT = 0x20,
  INTR_STAT = 0x2c,
  INTR_MASK = 0x30,
  RAW_INTR_STAT = 0x34,
  CLR_INTR = 0x40,
  CLR_TX_ABRT = 0x54,
  CLR_STOP_DET = 0x60,
  ENABLE = 0x6c,
  STATUS = 0x70,
  TXFLR = 0x74,
  TX_ABRT_SOURCE = 0x80,
  ENABLE_STATUS = 0x9c,
}
const enum Event {
  TxEmpty = 1 << 4,
  Abort = 1 << 6,
  Stop = 1 << 9,
}
const enum AbortSource {
  AddressNack = 1 << 0,
  DataNack = 1 << 3,
  ArbitrationLost = 1 << 12,
}
const STATUS_ACTIVE = 0x21;
const STATUS_TX_NOT_FULL = 1 << 1;
const STATUS_TX_EMPTY = 1 << 2;
const COMMAND_READ = 1 << 8;
const COMMAND_STOP = 1 << 9;
/** The events that reading each register clears. */
const CLEARED_BY = new Map([
  [Register.CLR_INTR, Event.Abort | Event.Stop],
  [Register.CLR_TX_ABRT, Event.Abort],
  [Register.CLR_STOP_DET, Event.Stop],
]);
/** These take a write only while the controller is disabled. */
const SET_UP_REGISTERS = [Register.CON, Register.TAR, Register.FS_SCL_HCNT, Register.FS_SCL_LCNT];

const I2C0_IRQ = 23;
const FIFO_DEPTH = 16;
const BITS_PER_BYTE = 9;

export class I2c extends Block {
  private readonly commands: number[] = [];
  private transfer: I2cTransfer | undefined;
  private events = 0;
  private abortSource = 0;
  private afterBits = (): void => {};
  private readonly lastBit: Alarm;
  private readonly sdaPins: number[];

  constructor(
    chip: ChipContext,
    private readonly unit: number,
    private readonly clocks: Clocks,
    private readonly gpio: Gpio,
    private readonly bus: I2cBus,
  ) {
    super(chip, {
      [Register.CON]: 0x65,
      [Register.FS_SCL_HCNT]: 6,
      [Register.FS_SCL_LCNT]: 13,
      [Register.INTR_MASK]: 0x8ff,
    });
    this.sdaPins = Array.from({ length: 8 - unit }, (_, i) => 4 * i + 2 * unit);
    this.lastBit = chip.createAlarm(() => {
      // A device that holds the clock low stretches the bit for as long as it likes.
      if (bus.heldLine() === "clock") return this.clockOut(BITS_PER_BYTE, this.afterBits);
      this.afterBits();
      this.raiseInterrupt();
    });
  }

  override read(offset: number): number {
    const queued = this.commands.length;
    if (offset === Register.RAW_INTR_STAT) return this.rawEvents;
    if (offset === Register.INTR_STAT) return this.rawEvents & this.stored(Register.INTR_MASK);
    if (offset === Register.TXFLR) return queued;
    if (offset === Register.TX_ABRT_SOURCE) return this.events & Event.Abort ? this.abortSource : 0;
    if (offset === Register.ENABLE_STATUS) return this.isEnabled || this.transfer ? 1 : 0;
    if (offset === Register.STATUS)
      return (
        (this.transfer ? STATUS_ACTIVE : 0) |
        (queued < FIFO_DEPTH ? STATUS_TX_NOT_FULL : 0) |
        (queued ? 0 : STATUS_TX_EMPTY)
      );
    this.events &= ~(CLEARED_BY.get(offset) ?? 0);
    this.raiseInterrupt();
    return super.read(offset);
  }

  override reset(): void {
    super.reset();
    this.lastBit.cancel();
    this.transfer = undefined;
    this.commands.length = this.events = 0;
    this.raiseInterrupt();
  }

  protected override afterWrite(offset: number, bits: number): void {
    if (SET_UP_REGISTERS.includes(offset) && this.isEnabled)
      this.chip.refuse(`I2C${this.unit} was set up while it is enabled, and ignores that`);
    if (!this.isEnabled) this.commands.length = 0;
    else if (offset === Register.DATA_CMD) this.queue(bits);
    this.raiseInterrupt();
  }

  private get isEnabled(): boolean {
    return (this.stored(Register.ENABLE) & 1) !== 0;
  }

  private get rawEvents(): number {
    return (
      this.events | (this.isEnabled && this.commands.length === 0 && !this.lastBit.isSet ? Event.TxEmpty : 0)
    );
  }

  private raiseInterrupt(): void {
    this.chip.setInterrupt(I2C0_IRQ + this.unit, (this.rawEvents & this.stored(Register.INTR_MASK)) !== 0);
  }

  /** After an abort the FIFO stays empty, until the abort is cleared. */
  private queue(command: number): void {
    if (command & COMMAND_READ) this.chip.refuse("the model lacks I2C reads");
    if (this.commands.length === FIFO_DEPTH) this.chip.refuse(`I2C${this.unit}'s FIFO overflowed`);
    if (this.events & Event.Abort) return;
    this.commands.push(command);
    if (!this.transfer) this.start();
    else if (!this.lastBit.isSet) this.writeNext(this.transfer);
  }

  private clockOut(bits: number, then: () => void): void {
    this.afterBits = then;
    this.lastBit.setAfter((bits * 1e9) / this.transfer!.bitrateHz);
  }

  private checkPins(): void {
    for (const [line, after] of [
      ["sda", 0],
      ["scl", 1],
    ] as const) {
      const name = `I2C${this.unit}'s ${line.toUpperCase()}`;
      const pin = this.gpio.inputPin(
        this.sdaPins.map((sda) => sda + after),
        PinFunction.I2c,
        name,
      );
      if (
        pin === undefined ||
        !this.gpio.carries(pin, PinFunction.I2c) ||
        pin !== (this.bus.pins?.[line] ?? pin)
      )
        this.chip.refuse(`${name} is not on the pin that the bus is wired to`);
    }
  }

  private start(): void {
    this.checkPins();
    // The SDK reckons with these two counts alone. A chip adds a few cycles, and the lines' rise time.
    const bitrateHz =
      this.clocks.systemHz / (this.stored(Register.FS_SCL_HCNT) + this.stored(Register.FS_SCL_LCNT));
    const transfer: I2cTransfer = {
      startUs: this.chip.clock.micros,
      isAcknowledged: false,
      bytes: [],
      bitrateHz,
    };
    this.transfer = transfer;
    this.clockOut(1, () => {
      if (this.bus.heldLine() === "data") return this.abort(AbortSource.ArbitrationLost);
      const address = (transfer.address = this.stored(Register.TAR) & 0x7f);
      this.clockOut(BITS_PER_BYTE, () => {
        transfer.isAcknowledged = this.bus.acknowledges(address, -1);
        if (transfer.isAcknowledged) this.writeNext(transfer);
        else this.abort(AbortSource.AddressNack);
      });
    });
  }

  /** With nothing queued it keeps the bus, and waits. */
  private writeNext(transfer: I2cTransfer): void {
    const command = this.commands.shift();
    if (command === undefined) return;
    this.clockOut(BITS_PER_BYTE, () => {
      if (!this.bus.acknowledges(transfer.address!, transfer.bytes.length))
        return this.abort(AbortSource.DataNack);
      transfer.bytes.push(command & 0xff);
      if (command & COMMAND_STOP) this.stop(transfer);
      else this.writeNext(transfer);
    });
  }

  private abort(source: AbortSource): void {
    this.events |= Event.Abort;
    this.abortSource = source;
    this.commands.length = 0;
    if (source === AbortSource.ArbitrationLost) this.transfer = undefined;
    else this.stop(this.transfer!);
  }

  private stop(transfer: I2cTransfer): void {
    this.clockOut(1, () => {
      transfer.endUs = this.chip.clock.micros;
      this.transfer = undefined;
      this.events |= Event.Stop;
      this.bus.onStop(transfer);
      if (this.commands.length > 0) this.start();
    });
  }
}
