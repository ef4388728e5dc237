// Wincor Nixdorf's BA63 and BA66, from the BA66's product manual and IBM's description of the same set.
import { BLANK, createCells, linesOf, POWER_ON_TEXT } from "../common/cells";
import { CharacterTables } from "../common/character-tables";
import { readCommand, type CommandReaders, type CommandReading } from "../common/command-reader";
import { pageNumbersOf, type PageSettings } from "../common/extra-glyphs";
import { demand, inRange } from "../common/rules";
import { StreamDisplay } from "../common/stream-display";
import type { Appearance } from "../common/virtual-display";
import type { PageNumbers } from "../../text/characters/page-numbers";

/** `ESC R` takes a country up to here, and a code page beyond. */
const LAST_COUNTRY = 0x0c;
const PAGES: PageNumbers = {
  0x30: "cp437",
  0x31: "cp850",
  0x32: "cp852",
  0x33: "cp857",
  0x34: "cp858",
  0x35: "cp866",
  0x36: "cp737",
  0x37: "cp862",
  0x63: "katakana",
};
const LONGEST_ARGUMENTS = "25;25".length;

export class VirtualVt100 extends StreamDisplay<PageSettings> {
  private cells = this.createCells([POWER_ON_TEXT]);
  private tables = this.createTables();
  private row = 0;
  /** One beyond the last column once a row is full, where the manual does not say what follows. */
  private column = 0;

  private readonly commands: CommandReaders = {
    "08": () => void (this.column = Math.max(this.knownColumn() - 1, 0)),
    "0A": () => this.feedLine(),
    "0D": () => void (this.column = 0),
    "1B 52": (set) => this.selectCharacterSet(set),
    "1B 5B": () => this.readSequence(),
  };

  appearance(): Appearance {
    return { screen: linesOf(this.cells) };
  }

  protected read(first: number): CommandReading {
    return readCommand(this.commands, first, (byte) => {
      this.cells[this.row][this.knownColumn()] = this.tables.characterOf(byte);
      this.column++;
    });
  }

  protected powerOn(): void {
    this.cells = this.createCells([POWER_ON_TEXT]);
    this.tables = this.createTables();
    this.row = this.column = 0;
  }

  private createCells(lines: string[]): string[][] {
    return createCells(this.options.columns, this.options.rows, lines);
  }

  private createTables(): CharacterTables {
    return new CharacterTables(pageNumbersOf(this.options, PAGES));
  }

  /** One command does for both, so each choice undoes the one before. */
  private selectCharacterSet(set: number): void {
    this.tables = this.createTables();
    if (set <= LAST_COUNTRY) this.tables.selectNationalSet(set);
    else this.tables.selectPage(set);
  }

  private knownColumn(): number {
    demand(
      this.column < this.options.columns,
      "the manual does not say where the cursor is after the last column",
    );
    return this.column;
  }

  private feedLine(): void {
    if (this.row < this.options.rows - 1) this.row++;
    else this.cells = this.createCells(linesOf(this.cells).slice(1));
  }

  private *readSequence(): CommandReading {
    let sequence = "";
    while (/^[\d;]*$/.test(sequence) && sequence.length <= LONGEST_ARGUMENTS)
      sequence += String.fromCharCode(yield);
    const [isMove, row = "1", column = "1"] = /^(?:(\d+);(\d+))?H$/.exec(sequence) ?? [];
    if (sequence === "2J") this.cells = this.createCells([]);
    else if (sequence === "0K") this.cells[this.row].fill(BLANK, this.knownColumn());
    else {
      demand(isMove !== undefined, "the manual has no such command");
      this.row = inRange("row", Number(row), 1, this.options.rows) - 1;
      this.column = inRange("column", Number(column), 1, this.options.columns) - 1;
    }
  }
}
