import { BLANK, createCells } from "./cells";
import type { CommandReaders } from "./command-reader";
import { demand, inRange } from "./rules";

type ScrollMode = "overwrite" | "vertical" | "horizontal";
type Direction = 1 | -1;

/** Zero-based, with all four edges included. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

function overlap(one: Area, other: Area): boolean {
  return (
    one.left <= other.right && other.left <= one.right && one.top <= other.bottom && other.top <= one.bottom
  );
}

/** The cells, cursor, scroll modes and windows of a display in Epson's style. It wraps and scrolls at once. */
export class EscPosScreen {
  readonly cells: string[][];
  column = 0;
  row = 0;
  private readonly windows = new Map<number, Area>();
  /** In horizontal mode: the cursor rests on the row's last character, which the next one pushes left. */
  private rowFull = false;

  constructor(
    private readonly columns: number,
    private readonly rows: number,
    private mode: ScrollMode,
    lines: readonly string[] = [],
  ) {
    this.cells = createCells(columns, rows, lines);
  }

  print(glyph: string): void {
    const area = this.area();
    if (this.mode === "horizontal" && this.rowFull) this.scrollRow(area, 1);
    this.cells[this.row][this.column] = glyph;
    if (this.mode === "horizontal" && this.column === area.right) this.rowFull = true;
    else this.stepColumn(1);
  }

  setMode(mode: ScrollMode): void {
    this.mode = mode;
    this.rowFull = false;
  }

  /** Takes the one-based numbers of the manuals. */
  position(x: number, y: number): void {
    this.moveTo(inRange("column", x, 1, this.columns) - 1, inRange("row", y, 1, this.rows) - 1);
  }

  moveToRowEdge(edge: "left" | "right"): void {
    this.moveTo(this.area()[edge], this.row);
  }

  moveToCorner(side: "left" | "right", end: "top" | "bottom"): void {
    const area = this.area();
    this.moveTo(area[side], area[end]);
  }

  stepColumn(direction: Direction): void {
    const area = this.area();
    const [near, far] = direction > 0 ? [area.right, area.left] : [area.left, area.right];
    this.rowFull = false;
    if (this.column !== near) {
      this.column += direction;
    } else if (this.mode === "horizontal") {
      this.scrollRow(area, direction);
    } else {
      this.stepRow(direction);
      this.column = far;
    }
  }

  stepRow(direction: Direction): void {
    const area = this.area();
    const [near, far] = direction > 0 ? [area.bottom, area.top] : [area.top, area.bottom];
    if (this.row !== near) this.moveTo(this.column, this.row + direction);
    else if (this.mode === "overwrite") this.moveTo(this.column, far);
    else if (this.mode === "vertical") this.scroll(area, 0, direction);
  }

  clear(): void {
    this.fill(this.area(), () => BLANK);
    this.moveToCorner("left", "top");
  }

  clearRow(): void {
    this.fill({ ...this.area(), top: this.row, bottom: this.row }, () => BLANK);
    this.moveToRowEdge("left");
  }

  /** Replaces a whole row, and leaves the cursor. */
  writeRow(row: number, characters: readonly string[]): void {
    this.fill(
      { left: 0, right: this.columns - 1, top: row, bottom: row },
      (column) => characters[column] ?? BLANK,
    );
  }

  setWindow(number: number, area: Area): void {
    for (const [otherNumber, other] of this.windows) {
      demand(otherNumber === number || !overlap(area, other), `the window overlaps window ${otherNumber}`);
    }
    this.windows.set(number, area);
  }

  cancelWindow(number: number): void {
    this.windows.delete(number);
  }

  /** The window that holds the cursor, or else the whole screen. */
  private area(): Area {
    const cursor = { left: this.column, top: this.row, right: this.column, bottom: this.row };
    const window = [...this.windows.values()].find((area) => overlap(area, cursor));
    return window ?? { left: 0, top: 0, right: this.columns - 1, bottom: this.rows - 1 };
  }

  private moveTo(column: number, row: number): void {
    this.column = column;
    this.row = row;
    this.rowFull = false;
  }

  private scrollRow(area: Area, direction: Direction): void {
    this.scroll({ ...area, top: this.row, bottom: this.row }, direction, 0);
  }

  /** Moves the contents of an area left and up; blanks enter at the far edge. */
  private scroll(area: Area, columns: number, rows: number): void {
    const before = this.cells
      .slice(area.top, area.bottom + 1)
      .map((row) => row.slice(area.left, area.right + 1));
    this.fill(area, (column, row) => before[row + rows]?.[column + columns] ?? BLANK);
  }

  private fill(area: Area, glyphAt: (columnInArea: number, rowInArea: number) => string): void {
    for (let row = area.top; row <= area.bottom; row++) {
      for (let column = area.left; column <= area.right; column++) {
        this.cells[row][column] = glyphAt(column - area.left, row - area.top);
      }
    }
  }
}

/** The commands that the CDP and the BD-202's ESC/POS mode have in common. */
export function screenCommands(screen: () => EscPosScreen): CommandReaders {
  return {
    "08": () => screen().stepColumn(-1),
    "09": () => screen().stepColumn(1),
    "0A": () => screen().stepRow(1),
    "0B": () => screen().moveToCorner("left", "top"),
    "0C": () => screen().clear(),
    "0D": () => screen().moveToRowEdge("left"),
    "18": () => screen().clearRow(),
    "1F 01": () => screen().setMode("overwrite"),
    "1F 02": () => screen().setMode("vertical"),
    "1F 03": () => screen().setMode("horizontal"),
    "1F 0A": () => screen().stepRow(-1),
    "1F 0D": () => screen().moveToRowEdge("right"),
    "1F 24": (x, y) => screen().position(x, y),
    "1F 42": () => screen().moveToCorner("right", "bottom"),
  };
}
