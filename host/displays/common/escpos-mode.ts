import type { Size } from "../../support/size";
import { linesOf, POWER_ON_TEXT } from "./cells";
import {
  CommandReader,
  readBytes,
  readCommand,
  type CommandReaders,
  type CommandReading,
} from "./command-reader";
import { EscPosScreen, screenCommands } from "./escpos-screen";
import { demand, hex, inRange } from "./rules";
import type { Appearance } from "./virtual-display";

const BLINK_STEADY = 0x00;
const BLINK_DARK = 0xff;
const MACRO_DELIMITER = "1F 3A";
const MACRO_RUN = "1F 5E";
/** Epson's limit; the BD-202's manual gives none. */
const MACRO_MAX_BYTES = 80;

/** What Epson's kin have in common: the screen, its windows, blinking and the macro. Each adds its characters. */
export abstract class EscPosMode {
  protected screen: EscPosScreen;
  private blink = BLINK_STEADY;
  private macro: number[] = [];
  private macroRunning = false;

  protected readonly sharedCommands: CommandReaders = {
    ...screenCommands(() => this.screen),
    "1B 40": () => this.initialise(),
    "1B 57": (number, state) => this.readWindow(number, state),
    "1F 45": (period) => {
      this.blink = period;
    },
    [MACRO_DELIMITER]: () => this.readMacro(),
    [MACRO_RUN]: () => this.runMacro(),
  };

  protected abstract readonly commands: CommandReaders;
  protected abstract characterOf(byte: number): string;

  constructor(private readonly size: Size) {
    this.screen = new EscPosScreen(size.columns, size.rows, "overwrite", [POWER_ON_TEXT]);
  }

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
    return readCommand(commands, first, (byte) => this.screen.print(this.characterOf(byte)));
  }

  protected initialise(): void {
    this.screen = new EscPosScreen(this.size.columns, this.size.rows, "overwrite");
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
      left: inRange("left column", x1, 1, this.size.columns) - 1,
      top: inRange("top row", y1, 1, this.size.rows) - 1,
      right: inRange("right column", x2, x1, this.size.columns) - 1,
      bottom: inRange("bottom row", y2, y1, this.size.rows) - 1,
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
