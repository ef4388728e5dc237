// An LED8N, from its manual. It also takes `ESC s`, which tills send to such displays.
import { readCommand, readLine, type CommandReaders, type CommandReading } from "../common/command-reader";
import { demand, inRange } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance, Lamps } from "../common/virtual-display";

const CELLS = 8;
const LONGEST_NUMBER = 15;
const POWER_ON_NUMBER = "88888888";
const LABELS: readonly Lamps["label"][] = ["none", "price", "total", "paid", "change"];
const ZERO = 0x30;

export class VirtualLed8 extends StreamDisplay {
  private number = POWER_ON_NUMBER;
  private label: Lamps["label"] = "none";

  private readonly commands: CommandReaders = {
    "02 42": (code) => void inRange("baud rate's code", code - ZERO, 0, 5),
    "02 4C": (price, total, paid, change) => this.setLamps([price, total, paid, change]),
    "0C": () => void (this.number = ""),
    "0D": () => {},
    "18": () => void (this.number = ""),
    "1B 40": () => {
      this.number = "";
      this.label = "none";
    },
    "1B 51 41": () => this.readNumber(),
    "1B 73": (digit) => void (this.label = LABELS[inRange("lamp", digit - ZERO, 0, 4)]),
  };

  appearance(): Appearance {
    const points = this.number.split(".").length - 1;
    return { screen: [this.number.padStart(CELLS + points)], lamps: { label: this.label } };
  }

  protected read(first: number): CommandReading {
    return readCommand(this.commands, first);
  }

  protected powerOn(): void {
    this.number = POWER_ON_NUMBER;
    this.label = "none";
  }

  private setLamps(bytes: number[]): void {
    const flags = bytes.map((byte) => inRange("lamp's flag", byte - ZERO, 0, 1));
    demand(flags.indexOf(1) === flags.lastIndexOf(1), "two lamps at once do not say what the amount is");
    this.label = LABELS[flags.indexOf(1) + 1];
  }

  private *readNumber(): CommandReading {
    const text = String.fromCharCode(...(yield* readLine(LONGEST_NUMBER)));
    demand(/^[0-9.-]+$/.test(text), "a number is one or more of the digits, the point and the minus");
    demand(text.replaceAll(".", "").length <= CELLS, `the number needs more than ${CELLS} cells`);
    this.number = text;
  }
}
