// What rp2040js's I2C controller lacks, from section 4.3 of the RP2040 Datasheet: bits take time, and a
// reset ends a transfer.
import { RPI2C, type RP2040 } from "rp2040js";
import { Base, I2c } from "../../../firmware/rp2040/registers";
import { checkI2cInputs } from "./input-pins";
import type { ChipClock } from "./timed-uart";

const BITS_PER_BYTE = 9;
/** The field by which the SDK's driver waits for each byte. */
const IC_RAW_INTR_STAT_TX_EMPTY = 1 << 4;
const IC_STATUS_TFE = 1 << 2;

/** What the controller finds on its two lines. */
export interface I2cDevices {
  /** A device holds the clock low, or the data line. */
  heldLine(): "clock" | "data" | undefined;
  /** Whether a device acknowledges its address, when `bytes` is empty, or else the last of them. */
  acknowledges(address: number, bytes: readonly number[]): boolean;
  /** After the stop condition. `bytes` are those that were acknowledged, and absent if the address was not. */
  finish(address: number, bytes: number[] | undefined, startUs: number, endUs: number): void;
}

export class TimedI2c {
  private controller!: RPI2C;
  private transfer = { address: 0, bytes: undefined as number[] | undefined, startUs: 0 };
  private isInByte = false;
  private afterBits = (): void => {};
  private readonly lastBit: ReturnType<ChipClock["createAlarm"]>;

  constructor(
    private readonly clock: ChipClock,
    private readonly chip: RP2040,
    private readonly unit: number,
    private readonly devices: I2cDevices,
  ) {
    this.lastBit = clock.createAlarm(() => this.afterBits());
    this.reset();
  }

  get bitrateHz(): number {
    return this.chip.clkSys / (this.controller.sclLowPeriod + this.controller.sclHighPeriod);
  }

  /** As the chip's reset controller does. */
  reset(): void {
    const { name, irq } = this.chip.i2c[this.unit];
    const controller = (this.controller = new RPI2C(this.chip, name, irq));
    this.chip.peripherals[[Base.I2C0, Base.I2C1][this.unit] >>> 12] = controller;
    this.lastBit.cancel();
    this.isInByte = false;
    controller.onStart = () => this.start();
    controller.onConnect = (address) => this.connect(address);
    controller.onWriteByte = (byte) => this.write(byte);
    controller.onStop = () => this.stop();
    const [read, write] = [controller.readUint32.bind(controller), controller.writeUint32.bind(controller)];
    controller.writeUint32 = (offset, value) => offset !== I2c.IC_SDA_HOLD && write(offset, value);
    controller.readUint32 = (offset) => {
      if (offset !== I2c.IC_RAW_INTR_STAT) return read(offset);
      // rp2040js raises TX_EMPTY when a byte starts, and the chip once it has left.
      const isEmpty = read(I2c.IC_STATUS) & IC_STATUS_TFE && !this.isInByte;
      return (read(offset) & ~IC_RAW_INTR_STAT_TX_EMPTY) | (isEmpty ? IC_RAW_INTR_STAT_TX_EMPTY : 0);
    };
  }

  private clockOut(bits: number, then: () => void): void {
    this.afterBits = () =>
      this.devices.heldLine() === "clock" ? this.clockOut(BITS_PER_BYTE, then) : then();
    this.lastBit.schedule((bits * 1e9) / this.bitrateHz);
  }

  private start(): void {
    checkI2cInputs(this.chip, this.unit);
    this.transfer = { address: 0, bytes: undefined, startUs: this.clock.micros };
    this.clockOut(1, () =>
      this.devices.heldLine() === "data"
        ? this.controller.arbitrationLost()
        : this.controller.completeStart(),
    );
  }

  private connect(address: number): void {
    this.transfer.address = address;
    this.clockOut(BITS_PER_BYTE, () => {
      if (this.devices.acknowledges(address, [])) this.transfer.bytes = [];
      this.controller.completeConnect(this.transfer.bytes !== undefined);
    });
  }

  private write(byte: number): void {
    const bytes = this.transfer.bytes!;
    this.isInByte = true;
    this.clockOut(BITS_PER_BYTE, () => {
      const isTaken = this.devices.acknowledges(this.transfer.address, [...bytes, byte]);
      if (isTaken) bytes.push(byte);
      this.isInByte = false;
      this.controller.completeWrite(isTaken);
    });
  }

  private stop(): void {
    const { address, bytes, startUs } = this.transfer;
    this.clockOut(1, () => {
      this.controller.completeStop();
      this.devices.finish(address, bytes, startUs, this.clock.micros);
    });
  }
}
