import type { GlyphTable } from "../../text/characters/code-pages";
import { hd44780Glyphs } from "../../text/characters/roms";
import { createCells, glyphOf, linesOf, POWER_ON_TEXT } from "../common/cells";
import { demand, inRange } from "../common/rules";
import type { Appearance, VirtualOptions } from "../common/virtual-display";
import type { LcdSettings } from "../common/lcd";

const GO = /^GO:(\d\d),(\d\d)/;

/** The module behind a Horter board, and the commands that act on it. */
export class HorterLcd {
  private readonly glyphs: GlyphTable;
  private readonly split: boolean;
  private readonly columns: number;
  private readonly rows: number;
  private cells: string[][];
  private column = 0;
  private row = 0;
  private cursor: "off" | "steady" | "blinking" = "steady";
  private lit = true;
  private backlight = false;

  private readonly commands: Readonly<Record<string, () => void>> = {
    "BL:ON": () => (this.backlight = true),
    "BL:OFF": () => (this.backlight = false),
    CLR: () => this.clear(),
    "CR:ON": () => (this.cursor = "steady"),
    "CR:OFF": () => (this.cursor = "off"),
    "CR:FLASH": () => (this.cursor = "blinking"),
    "CR:HOME": () => this.goTo(1, 1),
    "DI:ON": () => (this.lit = true),
    "DI:OFF": () => (this.lit = false),
  };

  constructor({ columns, rows, rom = "A00", split = false }: VirtualOptions<LcdSettings>) {
    this.glyphs = hd44780Glyphs(rom);
    this.split = split;
    // One LCD type serves both 8x2 and 8+8 modules, so the board addresses the right half as row 2.
    this.columns = split ? columns / 2 : columns;
    this.rows = split ? 2 : rows;
    this.cells = createCells(this.columns, this.rows, [POWER_ON_TEXT]);
  }

  /** Takes a command in upper case, without its backslash and semicolon. */
  execute(command: string): void {
    const position = GO.exec(command);
    const known = position?.[0] ?? Object.keys(this.commands).find((name) => command.startsWith(name));
    demand(known !== undefined, `the manual has no command \\${command}`);
    demand(known === command, `text after \\${known} needs a semicolon`);
    if (position) this.goTo(Number(position[1]), Number(position[2]));
    else this.commands[command]();
  }

  clear(): void {
    this.cells = createCells(this.columns, this.rows);
    this.goTo(1, 1);
  }

  /** Takes one byte in each character. */
  print(text: string): void {
    for (const character of text) {
      demand(this.column < this.columns, `text runs past the end of row ${this.row + 1}`);
      this.cells[this.row][this.column] = glyphOf(this.glyphs, character.charCodeAt(0));
      this.column++;
    }
  }

  appearance(): Appearance {
    const cursorShown = this.lit && this.cursor !== "off" && this.column < this.columns;
    const [column, row] = this.split ? [this.row * this.columns + this.column, 0] : [this.column, this.row];
    return {
      screen: linesOf(this.split ? [this.cells.flat()] : this.cells, this.lit),
      ...(cursorShown && { cursor: { column, row, blinking: this.cursor === "blinking" } }),
      backlight: this.backlight,
    };
  }

  private goTo(row: number, column: number): void {
    inRange("row", row, 1, this.rows);
    inRange("column", column, 1, this.columns);
    this.row = row - 1;
    this.column = column - 1;
  }
}
