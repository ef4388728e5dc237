// What rp2040js's UART lacks, from section 4.2 of the RP2040 Datasheet: bytes take time, both FIFOs hold
// 32, and a full receive FIFO overruns. Like the original in this use, it raises no interrupt.
import type { RP2040, Simulator } from "rp2040js";
import { Uart } from "../../../firmware/rp2040/registers";
import { FIFO_BYTES } from "../../../firmware/rp2040/uart";
import { byteTimeUs, type SerialFormat } from "../../config/wiring";
import type { ByteListener } from "../serial-wire";
import { checkUartInput } from "./input-pins";

export type ChipClock = Simulator["clock"];

/** The fields that the SDK's driver uses and ours does not. */
const UARTFR_RXFF = 1 << 6;
const UARTFR_TXFE = 1 << 7;
const UARTDR_OE = 1 << 11;

export class TimedUart {
  /** How many bytes the receive FIFO has dropped. */
  overruns = 0;
  /** Told of each byte when its stop bit has ended. */
  onSent: ByteListener = () => {};
  private readonly toSend: number[] = [];
  private readonly received: number[] = [];
  private shifting: { byte: number; startUs: number } | undefined;
  private status = 0;
  /** For the first byte that is stored after an overrun. */
  private overrunMark = 0;
  private readonly stopBit: ReturnType<ChipClock["createAlarm"]>;

  constructor(
    private readonly clock: ChipClock,
    private readonly chip: RP2040,
    private readonly uart: RP2040["uart"][number],
  ) {
    this.stopBit = clock.createAlarm(() => {
      const { byte, startUs } = this.shifting!;
      this.shiftNext();
      this.onSent(byte, startUs, clock.micros);
    });
    const [read, write] = [uart.readUint32.bind(uart), uart.writeUint32.bind(uart)];
    uart.readUint32 = (offset) => this.read(offset) ?? read(offset);
    uart.writeUint32 = (offset, value) => {
      if (offset === Uart.UARTDR) this.send(value);
      else if (offset === Uart.UARTRSR) this.status = 0;
      else write(offset, value);
    };
  }

  get isOn(): boolean {
    return this.uart.enabled;
  }

  get hasInput(): boolean {
    return this.received.length > 0;
  }

  /** As its registers set it. */
  get format(): SerialFormat {
    const control = this.uart.readUint32(Uart.UARTLCR_H);
    const parity = control & Uart.UARTLCR_H_EPS ? "even" : "odd";
    return {
      baud: this.chip.clkPeri / (16 * this.uart.baudDivider),
      dataBits: this.uart.wordLength!,
      parity: control & Uart.UARTLCR_H_PEN ? parity : "none",
    };
  }

  /** Takes a byte whose stop bit has just ended. Above its eight bits it may have `UARTDR`'s error flags. */
  receive(entry: number): void {
    if (!this.isOn) return;
    checkUartInput(this.chip, this.chip.uart.indexOf(this.uart));
    if (this.received.length < (this.uart.fifosEnabled ? FIFO_BYTES : 1)) {
      this.received.push(entry | this.overrunMark);
      this.overrunMark = 0;
    } else {
      this.overruns++;
      this.status = Uart.UARTRSR_OE;
      this.overrunMark = UARTDR_OE;
    }
  }

  /** As the chip's reset controller does. */
  reset(): void {
    this.stopBit.cancel();
    this.shifting = undefined;
    this.toSend.length = this.received.length = this.status = this.overrunMark = 0;
    this.uart.writeUint32(Uart.UARTCR, Uart.UARTCR_TXE | Uart.UARTCR_RXE);
  }

  private read(offset: number): number | undefined {
    if (offset === Uart.UARTDR) return this.received.shift() ?? 0;
    if (offset === Uart.UARTRSR) return this.status;
    if (offset !== Uart.UARTFR) return undefined;
    return (
      (this.shifting ? Uart.UARTFR_BUSY : 0) |
      (this.received.length === 0 ? Uart.UARTFR_RXFE : 0) |
      (this.received.length === FIFO_BYTES ? UARTFR_RXFF : 0) |
      (this.toSend.length === FIFO_BYTES ? Uart.UARTFR_TXFF : 0) |
      (this.toSend.length === 0 ? UARTFR_TXFE : 0)
    );
  }

  private send(value: number): void {
    if (!this.isOn || this.toSend.length === FIFO_BYTES) return;
    this.toSend.push(value & Uart.UARTDR_DATA);
    if (!this.shifting) this.shiftNext();
  }

  private shiftNext(): void {
    const byte = this.toSend.shift();
    this.shifting = byte === undefined ? undefined : { byte, startUs: this.clock.micros };
    if (this.shifting) this.stopBit.schedule(1000 * byteTimeUs(this.format));
  }
}
