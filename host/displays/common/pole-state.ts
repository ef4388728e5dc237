// What the models of an Epson and of a CD5220 share: user glyphs, and the choice between display and printer.
import { readBytes, type CommandReaders, type CommandReading } from "./command-reader";
import { demand, inRange } from "./rules";
import { markOf, readDots, replaceMarks, UNREADABLE } from "./user-glyphs";

const ESC = 0x1b;
const SELECT_DEVICE = 0x3d;
const PRINTER_ALONE = 1;

export class PoleGlyphs {
  private readonly defined = new Map<number, boolean[][]>();
  private inUse = false;

  /** `topBit` is the bit of a column's top dot, and `cells` gives what is on the screen. */
  constructor(
    private readonly topBit: 0 | 6,
    private readonly cells: () => string[][],
  ) {}

  reset(): void {
    this.defined.clear();
    this.inUse = false;
  }

  commands(): CommandReaders {
    return {
      "1B 25": (state) => {
        this.inUse = inRange("state", state, 0, 1) === 1;
      },
      "1B 26": (height, first, last) => this.readDefinitions(height, first, last),
      "1B 3F": (code) => this.replace(inRange("code", code, 0x20, 0x7e), undefined),
    };
  }

  /** What a cell is to hold for this byte, if that is a user glyph. */
  markFor(byte: number): string | undefined {
    return this.inUse && this.defined.has(byte) ? markOf(byte) : undefined;
  }

  render(lines: string[]): string[] {
    return replaceMarks(lines, (code) =>
      this.defined.has(code) ? readDots(this.defined.get(code)!) : UNREADABLE,
    );
  }

  private *readDefinitions(height: number, first: number, last: number): CommandReading {
    inRange("height", height, 1, 1);
    inRange("last code", last, inRange("first code", first, 0x20, 0x7e), 0x7e);
    for (let code = first; code <= last; code++) {
      const columns = yield* readBytes(inRange("width", yield, 0, 5));
      const isLit = (row: number, column: number): boolean =>
        ((columns[column] ?? 0) >> Math.abs(this.topBit - row)) % 2 === 1;
      this.replace(
        code,
        Array.from({ length: 7 }, (_, row) => Array.from({ length: 5 }, (_, column) => isLit(row, column))),
      );
    }
  }

  private replace(code: number, dots: boolean[][] | undefined): void {
    const changes = String(dots) !== String(this.defined.get(code));
    if (dots) this.defined.set(code, dots);
    else this.defined.delete(code);
    demand(
      !changes || !this.cells().flat().includes(markOf(code)),
      `glyph ${code} changes while it is on the screen`,
    );
  }
}

/** While only its printer is selected, a display heeds nothing but `ESC =`. */
export class DeviceChoice {
  private device = 2;
  private lastBytes = [0, 0];

  get isSelected(): boolean {
    return this.device !== PRINTER_ALONE;
  }

  select(device: number): void {
    this.device = inRange("device", device, 1, 3);
    this.lastBytes = [0, 0];
  }

  passOn(byte: number): void {
    const [first, second] = this.lastBytes;
    this.lastBytes = [second, byte];
    if (first === ESC && second === SELECT_DEVICE) this.select(byte);
  }
}
