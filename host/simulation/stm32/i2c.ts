// An I2C controller as a master that transmits: RM0368, sections 18.3.3 and 18.6.
import { demand } from "../demand";
import type { SimulatedWiring } from "../simulated-wiring";
import { PlainRegisters } from "./peripheral";

export const enum I2cRegister {
  Control = 0x00,
  Frequency = 0x04,
  Data = 0x10,
  Status = 0x14,
  BusStatus = 0x18,
  Clock = 0x1c,
  RiseTime = 0x20,
}

export const I2C_ENABLED = 1 << 0;
const START = 1 << 8;
const STOP = 1 << 9;
const SOFTWARE_RESET = 1 << 15;

const STARTED = 1 << 0;
const ADDRESSED = 1 << 1;
const BYTE_FINISHED = 1 << 2;
const EMPTY = 1 << 7;
const NOT_ACKNOWLEDGED = 1 << 10;

const MASTER = 1 << 0;
const BUSY = 1 << 1;
const TRANSMITTING = 1 << 2;

const BITS_A_BYTE = 9;

interface Transfer {
  startUs: number;
  address?: number;
  /** Absent unless the address was acknowledged. */
  taken?: number[];
}

export class I2c extends PlainRegisters {
  private transfer: Transfer | undefined;
  /** What the status register shows once the step that is on the bus has ended. */
  private status = 0;
  private stepEndUs = 0;

  /** `clockMHz` is the rate of the bus inside the chip. */
  constructor(
    private readonly wiring: SimulatedWiring,
    readonly clockMHz: number,
  ) {
    super();
  }

  override read(offset: number): number {
    if (offset === I2cRegister.Status) return this.isStepping ? 0 : this.status;
    if (offset !== I2cRegister.BusStatus) return super.read(offset);
    if (!this.isStepping) this.status &= ~ADDRESSED;
    if (!this.transfer) return this.isStepping ? BUSY : 0;
    return MASTER | BUSY | (this.transfer.taken ? TRANSMITTING : 0);
  }

  override write(offset: number, value: number): void {
    if (offset === I2cRegister.Status) this.status &= value | ~NOT_ACKNOWLEDGED;
    else if (offset === I2cRegister.Data) this.send(value & 0xff);
    else if (offset !== I2cRegister.Control) super.write(offset, value);
    else if (value & SOFTWARE_RESET) this.reset();
    else {
      super.write(offset, value & ~(START | STOP));
      if (value & START) this.start();
      if (value & STOP) this.stop();
    }
  }

  override reset(): void {
    this.stop();
    this.status = 0;
    super.reset();
  }

  private get isStepping(): boolean {
    const { nowUs, busStuck, dataHeldForPulses } = this.wiring;
    return nowUs < this.stepEndUs || busStuck || dataHeldForPulses > 0;
  }

  private step(bits: number, status: number): void {
    const bitUs = (2 * super.read(I2cRegister.Clock)) / this.clockMHz;
    this.stepEndUs = this.wiring.nowUs + bits * bitUs;
    // A refusal stays until it is cleared.
    this.status = status | (this.status & NOT_ACKNOWLEDGED);
  }

  private start(): void {
    const isSetUp =
      (super.read(I2cRegister.Control) & I2C_ENABLED) !== 0 &&
      super.read(I2cRegister.Frequency) === this.clockMHz &&
      super.read(I2cRegister.Clock) > 0 &&
      super.read(I2cRegister.RiseTime) > 0;
    demand(isSetUp, "it started an I2C transfer with the controller not set up");
    this.transfer = { startUs: this.wiring.nowUs };
    this.step(1, STARTED);
  }

  private send(byte: number): void {
    const { transfer, wiring } = this;
    demand(transfer !== undefined && (this.status & ADDRESSED) === 0, "it wrote I2C data out of turn");
    if (transfer.address === undefined) {
      transfer.address = byte >> 1;
      transfer.taken = wiring.displayAt(byte >> 1) && [];
      return this.step(BITS_A_BYTE, transfer.taken ? ADDRESSED | EMPTY : NOT_ACKNOWLEDGED);
    }
    const { taken, address } = transfer;
    const isTaken = taken !== undefined && taken.length !== wiring.nackAtByte && wiring.displayAt(address);
    if (isTaken) taken.push(byte);
    this.step(BITS_A_BYTE, isTaken ? BYTE_FINISHED | EMPTY : NOT_ACKNOWLEDGED);
  }

  private stop(): void {
    const { address, taken, startUs = 0 } = this.transfer ?? {};
    this.transfer = undefined;
    this.step(1, 0);
    if (address !== undefined)
      this.wiring.finishTransfer(address, taken && Uint8Array.from(taken), startUs, this.stepEndUs);
  }
}
