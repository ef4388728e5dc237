import { CommandReader, type CommandReading } from "./command-reader";
import { StrictDisplay } from "./strict-display";

/** A display that acts on each command as its last byte arrives, however long the pauses. */
export abstract class StreamDisplay<Own = object> extends StrictDisplay<Own> {
  protected nowUs = 0;
  private readonly reader = new CommandReader((first) => this.read(first));
  private readonly answer: number[] = [];

  /** Reads and runs the command that starts with the byte `first`. */
  protected abstract read(first: number): CommandReading;
  protected abstract powerOn(): void;

  receive(byte: number, _startUs: number, endUs: number): void {
    this.advanceTo(endUs);
    this.enforce(
      endUs,
      () => this.reader.command,
      () => this.reader.feed(byte),
    );
    // Sent only now that the command is over, so that the listener may send the next one at once.
    if (this.answer.length > 0) this.onReply(Uint8Array.from(this.answer.splice(0)));
  }

  advanceTo(nowUs: number): void {
    this.nowUs = nowUs;
  }

  finish(nowUs: number): void {
    this.advanceTo(nowUs);
    if (this.reader.unfinished) this.report(nowUs, `${this.reader.command}: the command is unfinished`);
    this.reader.reset();
  }

  powerCycle(): void {
    this.reader.reset();
    this.powerOn();
  }

  protected reply(...bytes: number[]): void {
    this.answer.push(...bytes);
  }
}
