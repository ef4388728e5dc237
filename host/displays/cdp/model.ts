import { YEN_ASCII_WITH_EURO } from "../../text/characters/roms";
import { glyphOf, linesOf, POWER_ON_TEXT } from "../common/cells";
import { readBytes, readCommand, type CommandReaders, type CommandReading } from "../common/command-reader";
import { EscPosScreen, screenCommands } from "../common/escpos-screen";
import { demand, inRange } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance } from "../common/virtual-display";

const LCD_COLUMNS = 16;
const START_MESSAGE_BYTES = 32;
const FIRMWARE_VERSION = "0000";

export class VirtualCdp extends StreamDisplay {
  private startMessage = [POWER_ON_TEXT];
  private screen = this.createScreen(this.startMessage);
  private cursorShown = true;

  private readonly commands: CommandReaders = {
    ...screenCommands(() => this.screen),
    "1B 40": () => this.initialise([]),
    "1B 46": () => demand(false, "ESC F starts a firmware download"),
    "1B 4D": () => this.readStartMessage(),
    "1B 56": () => this.replyWithVersion(),
    "1F 43": (state) => {
      this.cursorShown = inRange("cursor state", state, 0, 1) === 1;
    },
  };

  appearance(): Appearance {
    const { cells, column, row } = this.screen;
    return { screen: linesOf(cells), ...(this.cursorShown && { cursor: { column, row, blinking: false } }) };
  }

  protected read(first: number): CommandReading {
    return readCommand(this.commands, first, (byte) => this.screen.print(glyphOf(YEN_ASCII_WITH_EURO, byte)));
  }

  protected powerOn(): void {
    this.initialise(this.startMessage);
  }

  private initialise(lines: readonly string[]): void {
    this.screen = this.createScreen(lines);
    this.cursorShown = true;
  }

  private createScreen(lines: readonly string[]): EscPosScreen {
    return new EscPosScreen(this.options.columns, this.options.rows, "vertical", lines);
  }

  private *readStartMessage(): CommandReading {
    const bytes = yield* readBytes(START_MESSAGE_BYTES);
    this.storedWrites++;
    const text = bytes.map((byte) => glyphOf(YEN_ASCII_WITH_EURO, byte)).join("");
    this.startMessage = [text.slice(0, LCD_COLUMNS), text.slice(LCD_COLUMNS)];
  }

  private replyWithVersion(): void {
    const model = this.options.columns === LCD_COLUMNS ? "L" : "V";
    this.reply(...Buffer.from(`CDP${model}${FIRMWARE_VERSION}`));
  }
}
