// The far end of a serial cable. What it sends is a waveform on a pin, so a UART that is set up wrongly gets real errors.
import type { Alarm, Clock } from "./clock";
import type { Header } from "./header";

export interface Framing {
  dataBits: number;
  parity: "none" | "even" | "odd";
  stopBits: number;
}

export interface SentByte extends Framing {
  byte: number;
  /** The UART's true rate, rounded. */
  baud: number;
  startUs: number;
  endUs: number;
}

interface Burst {
  bytes: Uint8Array;
  framing: Framing;
  bitNs: number;
  startNs: number;
}

export function parityOf(bits: number): number {
  let parity = 0;
  for (; bits !== 0; bits &= bits - 1) parity ^= 1;
  return parity;
}

export function frameBits({ dataBits, parity, stopBits }: Framing): number {
  return 1 + dataBits + (parity === "none" ? 0 : 1) + stopBits;
}

/** The level of each bit on the wire, the start bit lowest. */
function frameOf(byte: number, { dataBits, parity }: Framing): number {
  const data = byte & ((1 << dataBits) - 1);
  const check = parity === "none" ? 1 : parityOf(data) ^ (parity === "odd" ? 1 : 0);
  return (data << 1) | (check << (dataBits + 1)) | (-1 << (dataBits + 2));
}

export class SerialLine {
  /** What the board has sent, unless `onSent` takes it. */
  readonly sent: SentByte[] = [];
  onSent = (sent: SentByte): void => void this.sent.push(sent);
  /** The bytes from this line that a full FIFO has dropped. */
  overruns = 0;
  /** The board's pins, named as the board sees them. Both are absent while the cable is unplugged. */
  txPin: number | undefined;
  rxPin: number | undefined;
  isInverted = false;
  private isMarking = true;
  private readonly bursts: Burst[] = [];
  /** The next bit of the first burst. */
  private bit = 0;
  private freeNs = 0;
  private readonly nextEdge: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly header: Header,
  ) {
    this.nextEdge = clock.createAlarm(() => {
      this.isMarking = !this.isMarking;
      this.driveLevel();
      this.awaitEdge();
    });
  }

  /** Moves the cable to other pins. An inverted line rests low, as RS-232 does behind a mere resistor. */
  connect(txPin: number | undefined, rxPin: number | undefined, { isInverted = false } = {}): void {
    if (this.rxPin !== undefined && this.rxPin !== rxPin) this.header.drive(this.rxPin, undefined);
    this.txPin = txPin;
    this.rxPin = rxPin;
    this.isInverted = isInverted;
    this.driveLevel();
  }

  disconnect(): void {
    this.connect(undefined, undefined);
  }

  /** Sends bytes to the board back to back, after any that are on their way. Returns the microsecond at which they end. */
  receive(
    bytes: ArrayLike<number>,
    baud: number,
    format: Partial<Framing> & { notBeforeUs?: number } = {},
  ): number {
    const { dataBits = 8, parity = "none", stopBits = 1, notBeforeUs = 0 } = format;
    const framing = { dataBits, parity, stopBits };
    const startNs = Math.max(this.freeNs, this.clock.nanos, 1000 * notBeforeUs);
    this.bursts.push({ bytes: Uint8Array.from(bytes), framing, bitNs: 1e9 / baud, startNs });
    this.freeNs = startNs + (bytes.length * frameBits(framing) * 1e9) / baud;
    if (!this.nextEdge.isSet) this.awaitEdge();
    return this.freeNs / 1000;
  }

  private driveLevel(): void {
    if (this.rxPin !== undefined) this.header.drive(this.rxPin, this.isMarking !== this.isInverted);
  }

  private awaitEdge(): void {
    for (; this.bursts.length > 0; this.bursts.shift(), this.bit = 0) {
      const { bytes, framing, bitNs, startNs } = this.bursts[0];
      const length = frameBits(framing);
      for (; this.bit < bytes.length * length; this.bit++) {
        const isHigh = (frameOf(bytes[Math.floor(this.bit / length)], framing) >> (this.bit % length)) & 1;
        if (isHigh !== Number(this.isMarking)) return this.nextEdge.setAt(startNs + this.bit++ * bitNs);
      }
    }
  }
}
