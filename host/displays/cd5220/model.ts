// A CD5220 in its own mode, from the command lists of Partner's CD5220 and POS-X's XP8200.
import type { PageNumbers } from "../../text/characters/page-numbers";
import { linesOf, POWER_ON_TEXT } from "../common/cells";
import { CharacterTables } from "../common/character-tables";
import { readCommand, readLine, type CommandReaders, type CommandReading } from "../common/command-reader";
import { EscPosScreen } from "../common/escpos-screen";
import { pageNumbersOf } from "../common/extra-glyphs";
import { topBitOf, type PoleSettings } from "../common/pole";
import { DeviceChoice, PoleGlyphs } from "../common/pole-state";
import { demand, inRange } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance } from "../common/virtual-display";

/** By the letters A, J, L and R of `ESC c`. */
const PAGES: PageNumbers = { 0x41: "cp437", 0x4a: "katakana", 0x4c: "cp852", 0x52: "cp866" };
/** Of a glyph's column. */
const TOP_BIT = 0;
/** The letters of `ESC f`, in the order of Epson's numbers. */
const NATIONAL_LETTERS = "AFGUDWISJNE";

const [COLUMNS, ROWS] = [20, 2];
const BRIGHTEST = 4;
const MARQUEE_BYTES = 39;

export class VirtualCd5220 extends StreamDisplay<PoleSettings> {
  private screen = new EscPosScreen(COLUMNS, ROWS, "overwrite", [POWER_ON_TEXT]);
  private tables = this.createTables();
  private readonly glyphs = new PoleGlyphs(topBitOf(this.options, TOP_BIT), () => this.screen.cells);
  private device = new DeviceChoice();
  private cursorShown = false;
  private brightness = BRIGHTEST;
  private inStringMode = false;
  private marqueeRuns = false;

  /** All that it takes in string mode. */
  private readonly stringCommands: CommandReaders = {
    "0C": () => this.leaveStringMode(() => this.screen.clear()),
    "18": () => this.leaveStringMode(() => this.screen.clearRow()),
    "1B 51 41": () => this.readRow(0),
    "1B 51 42": () => this.readRow(1),
  };

  private readonly commands: CommandReaders = {
    ...this.stringCommands,
    ...this.glyphs.commands(),
    ...this.moves(),
    "1B 11": () => this.screen.setMode("overwrite"),
    "1B 12": () => this.screen.setMode("vertical"),
    "1B 13": () => this.screen.setMode("horizontal"),
    "1B 23": (_set) => void this.storedWrites++,
    "1B 2A": (level) => {
      this.brightness = inRange("brightness", level, 1, BRIGHTEST);
    },
    "1B 3D": (device) => this.device.select(device),
    "1B 40": () => this.initialise([]),
    "1B 51 44": () => this.readMarquee(),
    "1B 57": (state, left, right, row) => this.setWindow(state, left, right, row),
    "1B 5F": (state) => {
      this.cursorShown = inRange("cursor state", state, 0, 1) === 1;
    },
    "1B 63": (page) => this.tables.selectPage(page),
    "1B 66": (letter) => this.tables.selectNationalSet(NATIONAL_LETTERS.indexOf(String.fromCharCode(letter))),
    "1B 73 01": () => void this.storedWrites++,
  };

  appearance(): Appearance {
    const { cells, column, row } = this.screen;
    const cursor = this.cursorShown && { cursor: { column, row, blinking: false } };
    return { screen: this.glyphs.render(linesOf(cells)), brightness: this.brightness, ...cursor };
  }

  protected *read(first: number): CommandReading {
    if (!this.device.isSelected) return this.device.passOn(first);
    if (this.marqueeRuns) this.stopMarquee();
    if (this.inStringMode) yield* readCommand(this.stringCommands, first);
    else yield* readCommand(this.commands, first, (byte) => this.screen.print(this.characterOf(byte)));
  }

  protected powerOn(): void {
    this.initialise([POWER_ON_TEXT]);
    this.device = new DeviceChoice();
    this.inStringMode = this.marqueeRuns = false;
  }

  private moves(): CommandReaders {
    const left = (): void => this.screen.stepColumn(-1);
    const right = (): void => this.screen.stepColumn(1);
    const down = (): void => this.screen.stepRow(1);
    const home = (): void => this.screen.moveToCorner("left", "top");
    const rowStart = (): void => this.screen.moveToRowEdge("left");
    return {
      ...{ "08": left, "09": right, "0A": down, "0B": home, "0D": rowStart },
      ...{ "1B 5B 44": left, "1B 5B 43": right, "1B 5B 42": down, "1B 5B 48": home, "1B 5B 4C": rowStart },
      "1B 5B 41": () => this.screen.stepRow(-1),
      "1B 5B 4B": () => this.screen.moveToCorner("right", "bottom"),
      "1B 5B 52": () => this.screen.moveToRowEdge("right"),
      "1B 6C": (x, y) => this.screen.position(x, y),
    };
  }

  private initialise(lines: string[]): void {
    this.screen = new EscPosScreen(COLUMNS, ROWS, "overwrite", lines);
    this.tables = this.createTables();
    this.glyphs.reset();
    this.cursorShown = false;
    this.brightness = BRIGHTEST;
  }

  private createTables(): CharacterTables {
    return new CharacterTables(pageNumbersOf(this.options, PAGES));
  }

  private characterOf(byte: number): string {
    return this.glyphs.markFor(byte) ?? this.tables.characterOf(byte);
  }

  private leaveStringMode(clear: () => void): void {
    this.inStringMode = false;
    clear();
  }

  private *readRow(row: number): CommandReading {
    const text = yield* readLine(COLUMNS);
    this.inStringMode = true;
    this.screen.writeRow(
      row,
      text.map((byte) => this.characterOf(byte)),
    );
  }

  /** Shows the start of the text, and leaves out the animation. */
  private *readMarquee(): CommandReading {
    const text = yield* readLine(MARQUEE_BYTES);
    this.screen.writeRow(
      0,
      text.map((byte) => this.characterOf(byte)),
    );
    this.marqueeRuns = true;
  }

  private stopMarquee(): void {
    this.marqueeRuns = false;
    this.screen.writeRow(0, []);
    this.screen.position(1, 1);
  }

  private setWindow(state: number, x1: number, x2: number, y: number): void {
    demand(state <= 1, "the window is neither on nor off");
    const [left, right] = [
      inRange("left column", x1, 1, COLUMNS) - 1,
      inRange("right column", x2, x1, COLUMNS) - 1,
    ];
    const row = inRange("row", y, 1, ROWS) - 1;
    if (state === 0) this.screen.cancelWindow(1);
    else this.screen.setWindow(1, { left, right, top: row, bottom: row });
  }
}
