// An LD9000, from Logic Controls' list of its commands and IBM's description of the same set.
import { BLANK, linesOf, POWER_ON_TEXT } from "../common/cells";
import { CharacterTables } from "../common/character-tables";
import {
  readBytes,
  readCommand,
  readLine,
  timeOf,
  type CommandReaders,
  type CommandReading,
} from "../common/command-reader";
import { EscPosScreen } from "../common/escpos-screen";
import { pageNumbersOf, type PageSettings } from "../common/extra-glyphs";
import { demand, inRange } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance } from "../common/virtual-display";
import type { PageNumbers } from "../../text/characters/page-numbers";

const [COLUMNS, ROWS] = [20, 2];
const BRIGHTNESS_BYTES = [0x20, 0x40, 0x60, 0xff];
const MARQUEE_BYTES = 45;
/** The font codes of `ESC %` in Bematech's LDX1000 manual. */
const MAKERS_PAGE = 0;
const PAGES: PageNumbers = { 1: "cp437", 2: "cp850", 3: "cp858", 4: "cp863", 5: "cp865", 6: "cp852" };

export class VirtualLogicControls extends StreamDisplay<PageSettings> {
  private screen = new EscPosScreen(COLUMNS, ROWS, "vertical", [POWER_ON_TEXT]);
  private tables = this.createTables();
  private cursorShown = true;
  private brightness = BRIGHTNESS_BYTES.length;

  private readonly commands: CommandReaders = {
    "04": (byte) => {
      demand(BRIGHTNESS_BYTES.includes(byte), "the brightness is one of 20, 40, 60 and FF");
      this.brightness = BRIGHTNESS_BYTES.indexOf(byte) + 1;
    },
    "05": () => this.readMarquee(),
    "08": () => {
      this.screen.stepColumn(-1);
      this.screen.cells[this.screen.row][this.screen.column] = BLANK;
    },
    "09": () => this.screen.stepColumn(1),
    "0A": () => this.screen.stepRow(1),
    "0D": () => this.screen.moveToRowEdge("left"),
    "10": (cell) =>
      this.screen.position((inRange("position", cell, 0, 39) % COLUMNS) + 1, Math.floor(cell / COLUMNS) + 1),
    "11": () => this.screen.setMode("overwrite"),
    "12": () => this.screen.setMode("vertical"),
    "13": () => void (this.cursorShown = true),
    "14": () => void (this.cursorShown = false),
    "1B 1A": () => this.readTime(),
    "1B 25": (page) => this.tables.selectPage(page),
    "1F": () => this.reset([]),
  };

  appearance(): Appearance {
    const { cells, column, row } = this.screen;
    const cursor = this.cursorShown && { cursor: { column, row, blinking: false } };
    return { screen: linesOf(cells), brightness: this.brightness, ...cursor };
  }

  protected read(first: number): CommandReading {
    return readCommand(this.commands, first, (byte) => this.screen.print(this.tables.characterOf(byte)));
  }

  protected powerOn(): void {
    this.reset([POWER_ON_TEXT]);
  }

  private reset(lines: string[]): void {
    this.screen = new EscPosScreen(COLUMNS, ROWS, "vertical", lines);
    this.tables = this.createTables();
    this.cursorShown = true;
    this.brightness = BRIGHTNESS_BYTES.length;
  }

  private createTables(): CharacterTables {
    return new CharacterTables(pageNumbersOf(this.options, PAGES), MAKERS_PAGE);
  }

  /** Shows the start of the text, and leaves out the animation. */
  private *readMarquee(): CommandReading {
    const text = yield* readLine(MARQUEE_BYTES);
    this.screen.writeRow(
      0,
      text.map((byte) => this.tables.characterOf(byte)),
    );
  }

  /** The clock does not run here. */
  private *readTime(): CommandReading {
    this.screen.writeRow(1, [...timeOf(yield* readBytes(5))]);
  }
}
