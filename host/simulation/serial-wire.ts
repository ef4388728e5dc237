import type { Scheduler } from "./scheduler";

export type ByteListener = (byte: number, startUs: number, endUs: number) => void;

/** One direction of a UART. */
export class SerialWire {
  readonly listeners: ByteListener[] = [];
  /** Told of each burst when it is queued, for a receiver that must see its bits as they come. */
  onQueued: (bytes: Uint8Array, startUs: number) => void = () => {};
  /** When the last stop bit ends. */
  freeUs = 0;
  private readonly bursts: { bytes: Uint8Array; startUs: number; next: number }[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    readonly byteUs: number,
  ) {}

  /** Returns when the first start bit begins. */
  send(bytes: Uint8Array, notBeforeUs = this.scheduler.nowUs): number {
    const startUs = Math.max(notBeforeUs, this.freeUs);
    if (bytes.length === 0) return startUs;
    this.freeUs = startUs + bytes.length * this.byteUs;
    this.onQueued(bytes, startUs);
    if (this.bursts.push({ bytes: Uint8Array.from(bytes), startUs, next: 0 }) === 1) this.awaitByte();
    return startUs;
  }

  /** For a sender that keeps its own time: the byte has just ended. */
  deliver(byte: number, startUs: number, endUs: number): void {
    for (const listener of this.listeners) listener(byte, startUs, endUs);
  }

  private awaitByte(): void {
    const burst = this.bursts[0];
    const startUs = burst.startUs + burst.next * this.byteUs;
    this.scheduler.at(startUs + this.byteUs, () => {
      const byte = burst.bytes[burst.next++];
      if (burst.next === burst.bytes.length) this.bursts.shift();
      if (this.bursts.length > 0) this.awaitByte();
      this.deliver(byte, startUs, startUs + this.byteUs);
    });
  }
}
