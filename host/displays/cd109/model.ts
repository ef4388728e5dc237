import { readBytes, readCommand, type CommandReaders, type CommandReading } from "../common/command-reader";
import { demand, hex, inRange } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance, Lamps } from "../common/virtual-display";
import type { Cd109Settings } from "./settings";

const CLR = 0x0c;
const CR = 0x0d;
const CAN = 0x18;
const US = 0x1f;
const DEFAULT_THANKS_BYTE = 0x50;

const CELLS = 9;
const BRIGHTEST = 7;
const MINUTE_US = 60_000_000;

/** Lamp states in the order of their commands' arguments. */
const LABELS: readonly Lamps["label"][] = ["none", "price", "total", "paid", "change"];
const CURRENCIES: readonly Lamps["currency"][] = ["none", "cny", "usd", "hkd", "all", "rotating"];
const THANKS: readonly Lamps["thanks"][] = ["off", "on", "blinking"];

type DigitForm = NonNullable<Cd109Settings["lampDigits"]>;

interface Panel {
  /** Undefined in clock mode. */
  number?: string;
  cursorShown: boolean;
  cursorColumn: number;
  brightness: number;
  lamps: Lamps;
}

function initialPanel(): Panel {
  const lamps: Lamps = { label: "none", currency: "none", thanks: "on" };
  return { cursorShown: false, cursorColumn: CELLS - 1, brightness: BRIGHTEST, lamps };
}

function digit(name: string, byte: number, form: DigitForm, lowest: number, highest: number): number {
  const zero = form === "ascii" ? 0x30 : 0;
  demand(byte >= zero && byte <= zero + 9, `this unit takes the ${name} as one ${form} digit`);
  return inRange(name, byte - zero, lowest, highest);
}

function choose<State>(name: string, byte: number, form: DigitForm, states: readonly State[]): State {
  return states[digit(name, byte, form, 0, states.length - 1)];
}

function checkNumber(text: string): void {
  demand(/^[0-9.-]+$/.test(text), "a number is one or more of the digits, the point and the minus");
  demand(text.indexOf(".") === text.lastIndexOf("."), "a number has one point at most");
  demand(text.replace(".", "").length <= CELLS, `the number needs more than ${CELLS} cells`);
}

export class VirtualCd109 extends StreamDisplay<Cd109Settings> {
  private readonly lampDigits = this.options.lampDigits ?? "ascii";
  private readonly argumentDigits = this.options.argumentDigits ?? "binary";
  private readonly clockDigits = this.options.clockDigits ?? "ascii";
  private panel = initialPanel();
  private midnightUs = 0;

  private readonly commands: CommandReaders = {
    [hex([CLR])]: () => this.blank(CLR),
    [hex([CAN])]: () => this.blank(CAN),
    "14": (level) => {
      this.panel.brightness = digit("brightness", level, this.argumentDigits, 0, BRIGHTEST);
    },
    "1B 40": () => {
      this.panel = initialPanel();
    },
    "1B 44 54": () => {
      this.panel.number = undefined;
    },
    "1B 51 41": () => this.readNumber(),
    "1B 54": () => this.readTime(),
    "1B 5F": (state) => {
      this.panel.cursorShown = choose("cursor state", state, this.argumentDigits, [false, true]);
    },
    "1B 6C": (position) => {
      this.panel.cursorColumn = digit("cursor position", position, this.argumentDigits, 1, CELLS) - 1;
    },
    "1B 73": (state) => {
      this.panel.lamps.label = choose("label lamp", state, this.lampDigits, LABELS);
    },
    "1F 73": (state) => {
      this.panel.lamps.currency = choose("currency lamp", state, this.lampDigits, CURRENCIES);
    },
    [hex([US, this.options.thanksByte ?? DEFAULT_THANKS_BYTE])]: (state) => {
      this.panel.lamps.thanks = choose("thanks lamp", state, this.argumentDigits, THANKS);
    },
  };

  appearance(): Appearance {
    const { number, cursorShown, cursorColumn, brightness, lamps } = this.panel;
    const text = number ?? this.clockText();
    return {
      screen: [text.padStart(text.includes(".") ? CELLS + 1 : CELLS)],
      ...(cursorShown && { cursor: { column: cursorColumn, row: 0, blinking: false } }),
      brightness,
      lamps: { ...lamps },
    };
  }

  protected read(first: number): CommandReading {
    return readCommand(this.commands, first);
  }

  protected powerOn(): void {
    this.panel = initialPanel();
    this.midnightUs = this.nowUs;
  }

  private blank(command: typeof CLR | typeof CAN): void {
    this.panel.number = "";
    if (command === CAN) this.panel.cursorColumn = CELLS - 1;
  }

  private *readNumber(): CommandReading {
    let text = "";
    for (let byte = yield; byte !== CR; byte = yield) {
      // The manual lets either of these end the command early.
      if (byte === CLR || byte === CAN) return this.blank(byte);
      text += String.fromCharCode(byte);
    }
    checkNumber(text);
    this.panel.number = text;
  }

  private *readTime(): CommandReading {
    const bytes = yield* readBytes(4);
    demand((yield) === CR, "CR must follow the four digits");
    const digits = bytes.map((byte) => digit("time figure", byte, this.clockDigits, 0, 9));
    const hour = inRange("hour", digits[0] * 10 + digits[1], 0, 23);
    const minute = inRange("minute", digits[2] * 10 + digits[3], 0, 59);
    this.midnightUs = this.nowUs - (hour * 60 + minute) * MINUTE_US;
  }

  private clockText(): string {
    const minutes = Math.floor(Math.round(this.nowUs - this.midnightUs) / MINUTE_US);
    const parts = [Math.floor(minutes / 60) % 24, minutes % 60];
    return parts.map((part) => String(part).padStart(2, "0")).join(":");
  }
}
