// A USART: RM0368, section 19.6.
import { demand } from "../demand";
import type { SerialWire } from "../serial-wire";
import { PlainRegisters } from "./peripheral";

export const enum UsartRegister {
  Status = 0x00,
  Data = 0x04,
  BaudRate = 0x08,
  Control = 0x0c,
}

const OVERRUN = 1 << 3;
/** These three have the same places in the control register, where they enable interrupts. */
const RECEIVED = 1 << 5;
const COMPLETE = 1 << 6;
const EMPTY = 1 << 7;
export const USART_ENABLED = 1 << 13;
/** What a receiver at the other end copes with. */
const BAUD_TOLERANCE = 0.02;

export class Usart extends PlainRegisters {
  private received = 0;
  private receiverStatus = 0;

  constructor(
    private readonly clock: { readonly nowUs: number },
    private readonly wire: SerialWire,
    /** What the baud rate register has to hold for the rate at which the port is wired. */
    readonly divisor: number,
  ) {
    super();
  }

  get isInterrupting(): boolean {
    return (this.status & super.read(UsartRegister.Control) & (RECEIVED | COMPLETE | EMPTY)) !== 0;
  }

  receive(byte: number): void {
    if (!this.isSetUp) return;
    if (this.receiverStatus & RECEIVED) this.receiverStatus |= OVERRUN;
    else [this.received, this.receiverStatus] = [byte, RECEIVED];
  }

  override read(offset: number): number {
    if (offset === UsartRegister.Status) return this.status;
    if (offset !== UsartRegister.Data) return super.read(offset);
    this.receiverStatus = 0;
    return this.received;
  }

  override write(offset: number, value: number): void {
    if (offset !== UsartRegister.Data) return super.write(offset, value);
    demand((this.status & EMPTY) !== 0, "it wrote over a byte that a USART had not yet taken");
    // At another rate, as when Espruino's console has the port, the other end makes nothing of it.
    if (this.isSetUp) this.wire.send(Uint8Array.of(value));
  }

  private get isSetUp(): boolean {
    const error = super.read(UsartRegister.BaudRate) / this.divisor - 1;
    return (super.read(UsartRegister.Control) & USART_ENABLED) !== 0 && Math.abs(error) < BAUD_TOLERANCE;
  }

  /** One byte can wait while another is shifted out. */
  private get status(): number {
    const { freeUs, byteUs } = this.wire;
    const { nowUs } = this.clock;
    return this.receiverStatus | (freeUs <= nowUs + byteUs ? EMPTY : 0) | (freeUs <= nowUs ? COMPLETE : 0);
  }
}
