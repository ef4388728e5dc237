// The serial cables and jumper wires on the board's pins.
import type { SerialCables } from "./blocks/uart";
import type { Clock } from "./clock";
import type { Header } from "./header";
import { SerialLine, type SentByte } from "./serial-line";

export class Cables implements SerialCables {
  private readonly lines: SerialLine[] = [];
  private readonly jumpers = new Set<SerialLine>();

  constructor(
    private readonly clock: Clock,
    private readonly header: Header,
  ) {}

  /** A cable to a device outside. The pins are named as the board sees them. */
  add(txPin: number | undefined, rxPin: number | undefined): SerialLine {
    const line = new SerialLine(this.clock, this.header);
    this.unplugFrom(txPin, rxPin);
    line.connect(txPin, rxPin);
    this.lines.push(line);
    return line;
  }

  /** A wire from a UART's TX pin to another pin of the board. Its `sent` lists what has passed. */
  addJumper(fromPin: number, toPin: number): SerialLine {
    const line = this.add(fromPin, toPin);
    this.jumpers.add(line);
    return line;
  }

  beginByte(pin: number, sent: SentByte): ((sent: SentByte) => void) | undefined {
    const line = this.lines.find(({ txPin }) => txPin === pin);
    if (line && this.jumpers.has(line)) line.receive([sent.byte], sent.baud, sent);
    return line?.onSent;
  }

  isInverted(txPin: number): boolean {
    return this.lines.some((line) => line.txPin === txPin && line.isInverted);
  }

  countOverrun(pin: number): void {
    for (const line of this.lines) if (line.rxPin === pin) line.overruns++;
  }

  private unplugFrom(txPin: number | undefined, rxPin: number | undefined): void {
    for (const line of this.lines)
      if (line.txPin === txPin || line.rxPin === rxPin)
        line.connect(
          line.txPin === txPin ? undefined : line.txPin,
          line.rxPin === rxPin ? undefined : line.rxPin,
        );
  }
}
