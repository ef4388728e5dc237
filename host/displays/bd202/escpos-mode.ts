import { COLUMNS, DEFAULT_SET, ROWS, type Bd202Mode } from "./mode";
import { glyphOf, linesOf, POWER_ON_TEXT } from "../common/cells";
import {
  CommandReader,
  readBytes,
  readCommand,
  type CommandReaders,
  type CommandReading,
} from "../common/command-reader";
import { EscPosScreen, screenCommands } from "../common/escpos-screen";
import { demand, hex, inRange } from "../common/rules";
import type { Appearance } from "../common/virtual-display";
import { bd202Glyphs } from "./glyphs";

const BLINK_STEADY = 0x00;
const BLINK_DARK = 0xff;
const MACRO_DELIMITER = "1F 3A";
const MACRO_RUN = "1F 5E";
/** Epson's limit; the BD-202's manual gives none. */
const MACRO_MAX_BYTES = 80;

/** Mode 1 of the BD-202. */
export class Bd202EscPosMode implements Bd202Mode {
  private screen = new EscPosScreen(COLUMNS, ROWS, "overwrite", [POWER_ON_TEXT]);
  private glyphs = bd202Glyphs(DEFAULT_SET);
  private blink = BLINK_STEADY;
  private macro: number[] = [];
  private macroRunning = false;

  private readonly commands: CommandReaders = {
    ...screenCommands(() => this.screen),
    "1B 40": () => this.initialise(),
    "1B 52": (set) => {
      this.glyphs = bd202Glyphs(DEFAULT_SET + inRange("character set", set, 0, 15));
    },
    "1B 57": (number, state) => this.readWindow(number, state),
    "1F 45": (period) => {
      this.blink = period;
    },
    [MACRO_DELIMITER]: () => this.readMacro(),
    [MACRO_RUN]: () => this.runMacro(),
  };

  read(first: number): CommandReading {
    if (this.macroRunning) this.screen.clear();
    this.macroRunning = false;
    return this.readFrom(this.commands, first);
  }

  appearance(): Appearance {
    const lit = this.blink !== BLINK_DARK;
    return { screen: linesOf(this.screen.cells, lit), blinking: lit && this.blink !== BLINK_STEADY };
  }

  private readFrom(commands: CommandReaders, first: number): CommandReading {
    return readCommand(commands, first, (byte) => this.screen.print(glyphOf(this.glyphs, byte)));
  }

  private initialise(): void {
    this.screen = new EscPosScreen(COLUMNS, ROWS, "overwrite");
    this.glyphs = bd202Glyphs(DEFAULT_SET);
    this.blink = BLINK_STEADY;
    this.macro = [];
  }

  /** As on Epson's displays, a cancellation has no coordinates. */
  private *readWindow(number: number, state: number): CommandReading {
    const corners = yield* readBytes(inRange("window state", state, 0, 1) === 1 ? 4 : 0);
    inRange("window", number, 1, 4);
    if (state === 0) return this.screen.cancelWindow(number);

    const [x1, y1, x2, y2] = corners;
    this.screen.setWindow(number, {
      left: inRange("left column", x1, 1, COLUMNS) - 1,
      top: inRange("top row", y1, 1, ROWS) - 1,
      right: inRange("right column", x2, x1, COLUMNS) - 1,
      bottom: inRange("bottom row", y2, y1, ROWS) - 1,
    });
  }

  private *readMacro(): CommandReading {
    this.macro = [];
    const bytes = yield* readBytes(2);
    while (hex(bytes.slice(-2)) !== MACRO_DELIMITER) {
      demand(hex(bytes.slice(-2)) !== MACRO_RUN, "a macro cannot run inside its definition");
      demand(bytes.length - 2 < MACRO_MAX_BYTES, `the macro is longer than ${MACRO_MAX_BYTES} bytes`);
      bytes.push(yield);
    }
    this.macro = bytes.slice(0, -2);
  }

  /** Shows the end of one pass and leaves out the animation. The next byte stops the macro and clears. */
  private *runMacro(): CommandReading {
    yield* readBytes(2); // The two delays, for which every value is legal.
    demand(this.macro.length > 0, "no macro is defined");
    this.screen.clear();
    this.macroRunning = true;

    const commandsInMacro = { ...this.commands, "1B 40": (): void => {} };
    const reader = new CommandReader((first) => this.readFrom(commandsInMacro, first));
    for (const byte of this.macro) reader.feed(byte);
    demand(!reader.unfinished, `the macro ends inside the command ${reader.command}`);
  }
}
