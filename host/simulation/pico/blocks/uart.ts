// A PL011 that samples its pin at its own rate and format: section 4.2 of the RP2040 Datasheet.
import type { Alarm } from "../clock";
import type { ChipContext } from "../context";
import { frameBits, parityOf, type Framing, type SentByte } from "../serial-line";
import { Block } from "./block";
import type { Clocks } from "./clocks";
import { PinFunction, type Gpio } from "./gpio";

const enum Register {
  DR = 0x00,
  RSR = 0x04,
  FR = 0x18,
  IBRD = 0x24,
  FBRD = 0x28,
  LCR_H = 0x2c,
  CR = 0x30,
  IFLS = 0x34,
  IMSC = 0x38,
  RIS = 0x3c,
  MIS = 0x40,
  ICR = 0x44,
}
const enum LineControl {
  Parity = 1 << 1,
  EvenParity = 1 << 2,
  TwoStopBits = 1 << 3,
  Fifos = 1 << 4,
}
const enum Control {
  Enable = 1 << 0,
  Transmit = 1 << 8,
  Receive = 1 << 9,
}
const enum Flag {
  Busy = 1 << 3,
  RxEmpty = 1 << 4,
  TxFull = 1 << 5,
  RxFull = 1 << 6,
  TxEmpty = 1 << 7,
}
/** As in RSR. DR has them from bit 8, and the interrupts' registers from bit 7. */
const enum LineError {
  Framing = 1,
  Parity = 2,
  Break = 4,
  Overrun = 8,
}
const enum Interrupt {
  Rx = 1 << 4,
  Tx = 1 << 5,
  Timeout = 1 << 6,
}

const UART0_IRQ = 20;
const FIFO_DEPTH = 32;
const FIFO_LEVELS = [4, 8, 16, 24, 28];
const TIMEOUT_BITS = 32;
/** Each UART's TX pins. Its RX pins are those after them. */
const TX_PINS = [
  [0, 12, 16, 28],
  [4, 8, 20, 24],
];

/** What is wired to the pins. */
export interface SerialCables {
  /** A byte begins to leave a pin. Gives what takes it at its end, unless nothing is wired there. */
  beginByte(pin: number, sent: SentByte): ((sent: SentByte) => void) | undefined;
  /** Whether the cable on that pin expects an inverted signal. */
  isInverted(txPin: number): boolean;
  countOverrun(pin: number): void;
}

export class Uart extends Block {
  private readonly toSend: number[] = [];
  private readonly received: number[] = [];
  private sending: { sent: SentByte; takers: ((sent: SentByte) => void)[] } | undefined;
  private divisor = 0;
  private framing: Framing = { dataBits: 5, parity: "none", stopBits: 1 };
  private latchedInterrupts = 0;
  private errors = 0;
  /** The overrun also marks the next byte that is stored. */
  private overrunMark = 0;
  private isInputHigh = true;
  /** The byte that is arriving: when its start bit began, and the samples that have been taken of it. */
  private frameStartNs = 0;
  private samples = 0;
  private sampleCount = 0;
  private readonly rxPins: number[];
  private readonly rxName: string;
  private readonly lastBitSent: Alarm;
  private readonly stopBitSampled: Alarm;
  private readonly silence: Alarm;

  constructor(
    chip: ChipContext,
    private readonly unit: number,
    private readonly clocks: Clocks,
    private readonly gpio: Gpio,
    private readonly cables: SerialCables,
  ) {
    super(chip, { [Register.CR]: Control.Transmit | Control.Receive, [Register.IFLS]: 0x12 });
    this.rxPins = TX_PINS[unit].map((pin) => pin + 1);
    this.rxName = `UART${unit}'s RX`;
    this.lastBitSent = chip.createAlarm(() => this.finishSending());
    this.stopBitSampled = chip.createAlarm(() => this.finishReceiving());
    this.silence = chip.createAlarm(() => this.raise(Interrupt.Timeout));
  }

  /** Call it when a pin may have changed. */
  followInput(): void {
    let isHigh: boolean | undefined;
    for (const pin of this.rxPins)
      if (this.gpio.functionOf(pin) === PinFunction.Uart) isHigh ||= this.gpio.isHigh(pin);
    if (this.stopBitSampled.isSet) this.sampleUntilNow();
    else if (isHigh === false && this.isInputHigh && this.isOn(Control.Receive)) this.startReceiving();
    this.isInputHigh = isHigh ?? true;
  }

  /** Call it when a level from outside changes. Two pins are harmless until there is a signal on one. */
  checkInputPins(pin: number): void {
    if (this.rxPins.includes(pin) && this.isOn(Control.Receive))
      this.gpio.inputPin(this.rxPins, PinFunction.Uart, this.rxName);
  }

  override read(offset: number): number {
    if (offset === Register.FR) return this.flags;
    if (offset === Register.DR) return this.takeReceived();
    if (offset === Register.RSR) return this.errors;
    if (offset === Register.RIS) return this.interrupts;
    return offset === Register.MIS ? this.interrupts & this.stored(Register.IMSC) : super.read(offset);
  }

  override reset(): void {
    super.reset();
    for (const alarm of [this.lastBitSent, this.stopBitSampled, this.silence]) alarm.cancel();
    this.toSend.length = this.received.length = 0;
    this.divisor = this.latchedInterrupts = this.errors = this.overrunMark = 0;
    this.sending = undefined;
    this.raise(0);
  }

  protected override afterWrite(offset: number, bits: number): void {
    if (offset === Register.DR && this.toSend.length < this.depth) this.toSend.push(bits & 0xff);
    else if (offset === Register.RSR) this.errors = 0;
    else if (offset === Register.ICR) this.latchedInterrupts &= ~bits;
    else if (offset === Register.LCR_H) this.takeLineControl();
    if (!this.sending) this.startSending();
    if (this.toSend.length > this.fifoLevel(0, 0)) this.latchedInterrupts &= ~Interrupt.Tx;
    this.raise(0);
  }

  private get depth(): number {
    return this.stored(Register.LCR_H) & LineControl.Fifos ? FIFO_DEPTH : 1;
  }

  private get bitNs(): number {
    if (this.divisor < 1) this.chip.refuse(`UART${this.unit} is used with no baud rate`);
    return (16e9 * this.divisor) / this.clocks.peripheralHz;
  }

  private get flags(): number {
    const [sending, received] = [this.toSend.length, this.received.length];
    return (
      (this.sending || sending ? Flag.Busy : 0) |
      (received === 0 ? Flag.RxEmpty : received >= this.depth ? Flag.RxFull : 0) |
      (sending === 0 ? Flag.TxEmpty : sending >= this.depth ? Flag.TxFull : 0)
    );
  }

  private get interrupts(): number {
    return this.latchedInterrupts | (this.received.length >= this.fifoLevel(3, 1) ? Interrupt.Rx : 0);
  }

  private isOn(direction: Control): boolean {
    return (~this.stored(Register.CR) & (Control.Enable | direction)) === 0;
  }

  private fifoLevel(shift: number, withoutFifos: number): number {
    return this.depth > 1 ? FIFO_LEVELS[(this.stored(Register.IFLS) >> shift) & 7] : withoutFifos;
  }

  private raise(interrupts: number): void {
    this.latchedInterrupts |= interrupts;
    this.chip.setInterrupt(UART0_IRQ + this.unit, (this.interrupts & this.stored(Register.IMSC)) !== 0);
  }

  /** A new divisor takes effect only with a write to this register. */
  private takeLineControl(): void {
    const control = this.stored(Register.LCR_H);
    this.divisor = (this.stored(Register.IBRD) & 0xffff) + (this.stored(Register.FBRD) & 63) / 64;
    this.framing = {
      dataBits: 5 + ((control >> 5) & 3),
      parity: control & LineControl.Parity ? (control & LineControl.EvenParity ? "even" : "odd") : "none",
      stopBits: control & LineControl.TwoStopBits ? 2 : 1,
    };
  }

  private startSending(): void {
    if (this.toSend.length === 0 || !this.isOn(Control.Transmit)) return;
    const { bitNs, framing } = this;
    const startUs = this.chip.clock.micros;
    const byteNs = bitNs * frameBits(framing);
    const byte = this.toSend.shift()! & ((1 << framing.dataBits) - 1);
    const sent = { byte, baud: Math.round(1e9 / bitNs), startUs, endUs: startUs + byteNs / 1000, ...framing };
    const takers = TX_PINS[this.unit]
      .filter((pin) => this.gpio.carries(pin, PinFunction.Uart, this.cables.isInverted(pin)))
      .flatMap((pin) => this.cables.beginByte(pin, sent) ?? []);
    if (takers.length === 0)
      this.chip.refuse(`UART${this.unit} sends, and no pin that it has leads to a cable`);
    this.sending = { sent, takers };
    this.lastBitSent.setAfter(byteNs);
    if (this.toSend.length === this.fifoLevel(0, 0)) this.raise(Interrupt.Tx);
  }

  private finishSending(): void {
    const { sent, takers } = this.sending!;
    this.sending = undefined;
    for (const take of takers) take(sent);
    this.startSending();
  }

  private get bitsBeforeStop(): number {
    return frameBits(this.framing) - this.framing.stopBits;
  }

  private startReceiving(): void {
    this.frameStartNs = this.chip.clock.nanos;
    this.samples = this.sampleCount = 0;
    this.stopBitSampled.setAfter((this.bitsBeforeStop + 0.5) * this.bitNs);
  }

  /** Each bit is sampled in its middle. Since the last edge, all samples have had the same level. */
  private sampleUntilNow(): void {
    const count = Math.floor((this.chip.clock.nanos - this.frameStartNs) / this.bitNs + 0.5);
    const isFalseStart = count > 0 && this.sampleCount === 0 && this.isInputHigh;
    if (this.isInputHigh) this.samples |= (1 << count) - (1 << this.sampleCount);
    this.sampleCount = count;
    if (!isFalseStart) return;
    this.stopBitSampled.cancel();
    this.followInput();
  }

  private finishReceiving(): void {
    if (this.sampleCount === 0 && this.isInputHigh) return;
    const { dataBits, parity } = this.framing;
    const bits =
      (this.samples | (this.isInputHigh ? -1 << this.sampleCount : 0)) & ((1 << this.bitsBeforeStop) - 1);
    const errors =
      (this.isInputHigh ? 0 : LineError.Framing | (bits === 0 ? LineError.Break : 0)) |
      (parity !== "none" && parityOf(bits) !== (parity === "odd" ? 1 : 0) ? LineError.Parity : 0);
    if (this.received.length < this.depth) {
      this.received.push(((bits >> 1) & ((1 << dataBits) - 1)) | ((errors | this.overrunMark) << 8));
      this.overrunMark = 0;
    } else {
      this.errors |= this.overrunMark = LineError.Overrun;
      for (const pin of this.rxPins)
        if (this.gpio.functionOf(pin) === PinFunction.Uart) this.cables.countOverrun(pin);
    }
    this.silence.setAfter(TIMEOUT_BITS * this.bitNs);
    this.raise((errors | this.overrunMark) << 7);
  }

  private takeReceived(): number {
    const entry = this.received.shift() ?? 0;
    this.errors = (this.errors & LineError.Overrun) | ((entry >> 8) & 7);
    if (this.received.length === 0) {
      this.silence.cancel();
      this.latchedInterrupts &= ~Interrupt.Timeout;
    }
    this.raise(0);
    return entry;
  }
}
