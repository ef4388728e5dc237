// Gathers a workbook's cells within the limits. Empty rows and cells take no room.
import { badCatalog } from "../problems";
import { MOST_COLUMNS, ROW_LIMIT, TOO_MANY_ROWS, type TableCell, type Sheet } from "../table";
import { beyondLimit } from "./archive";

const CELL_LIMIT = 5_000_000;
/** The last row of a sheet in Excel and LibreOffice. */
const LAST_ROW = 1_048_576;

/** Indexes from 0, with the last row and column included. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

interface GridSheet extends Sheet {
  rows: (TableCell | undefined)[][];
  hiddenColumns: Set<number>;
}

/** Each call is for the sheet that was added last. */
export class Grid {
  readonly sheets: GridSheet[] = [];
  private sheet!: GridSheet;
  private filledRows = 0;
  private cellsLeft = CELL_LIMIT;

  constructor(private readonly path: string) {}

  addSheet(name: string, isHidden: boolean): void {
    this.sheet = { name, isHidden, rows: [], hiddenColumns: new Set() };
    this.sheets.push(this.sheet);
    this.filledRows = 0;
  }

  hideColumns(first: number, last: number): void {
    for (let at = Math.max(first, 0); at <= Math.min(last, MOST_COLUMNS); at++)
      this.sheet.hiddenColumns.add(at);
  }

  put(row: number, column: number, cell: TableCell): void {
    if (cell === "" || column >= MOST_COLUMNS) return;
    const { rows } = this.sheet;
    if (!(row >= 0 && column >= 0)) throw new Error("a cell has no place");
    if (row >= LAST_ROW || (!rows[row] && ++this.filledRows > ROW_LIMIT))
      throw badCatalog(this.path, TOO_MANY_ROWS);
    const cells = (rows[row] ??= []);
    this.spend(Math.max(column + 1 - cells.length, 0));
    cells[column] = cell;
  }

  /** Cells that are merged down share their value. What a merge covers to the right is not displayed. */
  merge({ top, left, bottom, right }: Range): void {
    const { rows } = this.sheet;
    const cell = rows[top]?.[left];
    for (let row = top; row <= Math.min(bottom, rows.length - 1); row++) {
      const cells = rows[row];
      this.spend(1);
      if (!cells) continue;
      cells.fill(undefined, left, right + 1);
      if (cell !== undefined) this.put(row, left, cell);
    }
  }

  private spend(cells: number): void {
    this.cellsLeft -= cells;
    if (this.cellsLeft < 0) throw beyondLimit(this.path, `spans more than the limit of ${CELL_LIMIT} cells`);
  }
}
