import { DISPLAYS } from "../../../host/displays/index";

export const BYTE_US = 1000;

/** Text, with bytes in hexadecimal between angle brackets: "<1F 24 01 02>Total". */
export function bytesOf(script: string): Buffer {
  const parts = script.split(/<([0-9A-F ]+)>/);
  return Buffer.concat(
    parts.map((part, index) =>
      index % 2 ? Buffer.from(part.replaceAll(" ", ""), "hex") : Buffer.from(part, "latin1"),
    ),
  );
}

/** A virtual display on a line with its own clock. */
export class ScriptedDisplay {
  readonly display;
  readonly replies: number[] = [];
  nowUs = 0;

  constructor(type, options = {}) {
    this.display = DISPLAYS[type].model({ columns: 20, rows: 2, ...options });
    this.display.onReply = (bytes) => this.replies.push(...bytes);
  }

  send(script: string): this {
    for (const byte of bytesOf(script)) this.display.receive(byte, this.nowUs, (this.nowUs += BYTE_US));
    return this;
  }

  wait(durationUs: number): this {
    this.display.advanceTo((this.nowUs += durationUs));
    return this;
  }

  powerCycle(): this {
    this.display.powerCycle();
    return this;
  }

  /** Throws if the display has reported anything. */
  appearance() {
    if (this.display.violations.length > 0) throw new Error(this.display.violations[0].message);
    return this.display.appearance();
  }

  rows(): string[] {
    return this.appearance().screen.map((row) => row.trimEnd());
  }

  complaints(): string[] {
    this.display.finish(this.nowUs);
    return this.display.violations.map(({ message }) => message);
  }
}
