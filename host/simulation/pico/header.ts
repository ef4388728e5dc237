// The board's pins from outside: what is wired to them, and what the chip drives. All of it outlives a restart.
import type { Clock } from "./clock";

export const PIN_COUNT = 30;

/** High, low, or not driven. */
export type Level = boolean | undefined;

export interface PinChange {
  readonly atUs: number;
  readonly level: Level;
}

export class Header {
  /** What is put on each pin from outside, and what the chip puts on it. A UART's bits are not among the latter. */
  readonly inputs = new Array<Level>(PIN_COUNT).fill(undefined);
  readonly outputs = new Array<Level>(PIN_COUNT).fill(undefined);
  /** The running chip's. */
  onInput: (pin: number) => void = () => {};
  private readonly watchers = Array.from({ length: PIN_COUNT }, (): ((level: Level) => void)[] => []);

  constructor(private readonly clock: Clock) {}

  drive(pin: number, level: Level): void {
    if (this.inputs[pin] === level) return;
    this.inputs[pin] = level;
    this.onInput(pin);
  }

  /** Tells `watcher` of each change in what the chip drives. */
  watch(pin: number, watcher: (level: Level) => void): void {
    this.watchers[pin].push(watcher);
  }

  /** Returns a list of those changes, which grows as the board runs. */
  record(pin: number): PinChange[] {
    const changes: PinChange[] = [];
    this.watch(pin, (level) => changes.push({ atUs: this.clock.micros, level }));
    return changes;
  }

  setOutput(pin: number, level: Level): void {
    if (this.outputs[pin] === level) return;
    this.outputs[pin] = level;
    for (const watcher of this.watchers[pin]) watcher(level);
  }
}
