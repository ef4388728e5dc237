import { demand, hex } from "./rules";
import type { VirtualOptions } from "./virtual-display";

const RAM_CELLS = 80;
const SECOND_LINE_ADDRESS = 0x40;
const JUNK = "#%&@?";

type Module = VirtualOptions<{ split?: boolean }>;

const wrap = (value: number, length: number): number => ((value % length) + length) % length;

/** The RAM, address counter and shift of an LCD controller, and how a module's glass is wired to them. */
export class Hd44780 {
  /** The RAM without the hole in its addresses, so that the counter steps from 27 to 40 by adding one. */
  private readonly ram = Array.from({ length: RAM_CELLS }, (_, index) => JUNK[index % JUNK.length]);
  private readonly lineLength: number;
  private counter = 0;
  private shift = 0;

  constructor(private readonly module: Module) {
    this.lineLength = module.rows === 1 && !module.split ? RAM_CELLS : RAM_CELLS / 2;
  }

  fill(glyph: string): void {
    this.ram.fill(glyph);
    this.home();
  }

  home(): void {
    this.counter = 0;
    this.shift = 0;
  }

  moveCursor(rightward: number): void {
    this.counter = wrap(this.counter + rightward, RAM_CELLS);
  }

  shiftDisplay(rightward: number): void {
    this.shift -= rightward;
  }

  setAddress(address: number): void {
    const line = this.lineLength < RAM_CELLS && address >= SECOND_LINE_ADDRESS ? 1 : 0;
    const offset = address - line * SECOND_LINE_ADDRESS;
    demand(offset < this.lineLength, `address ${hex([address])} is outside the RAM`);
    this.counter = line * this.lineLength + offset;
  }

  write(glyph: string): void {
    const visible = this.cursor() !== undefined;
    this.ram[this.counter] = glyph;
    this.moveCursor(1);
    demand(visible, "the character goes to a cell that is not visible");
  }

  cells(): string[][] {
    return this.visibleIndices().map((row) => row.map((index) => this.ram[index]));
  }

  /** Undefined while the address counter is off the glass. */
  cursor(): { column: number; row: number } | undefined {
    const indices = this.visibleIndices();
    const row = indices.findIndex((cells) => cells.includes(this.counter));
    return row < 0 ? undefined : { column: indices[row].indexOf(this.counter), row };
  }

  private visibleIndices(): number[][] {
    return Array.from({ length: this.module.rows }, (_, row) =>
      Array.from({ length: this.module.columns }, (_, column) => this.indexAt(column, row)),
    );
  }

  /** Rows 3 and 4 continue lines 1 and 2; the right half of a split module is line 2. */
  private indexAt(column: number, row: number): number {
    const { columns, split } = this.module;
    const half = columns / 2;
    const [line, offset] = split
      ? [Math.floor(column / half), column % half]
      : [row % 2, Math.floor(row / 2) * columns + column];
    return line * this.lineLength + wrap(offset + this.shift, this.lineLength);
  }
}
