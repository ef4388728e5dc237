// In a text file, a missing quotation mark can put a figure that is no price under "price".
import type { PriceList } from "./columns";
import type { DecimalMark } from "./figures";
import { createPartingCheck, createShiftCheck, looksParted, type Parting } from "./parted-prices";
import { quote, RowFault } from "./problems";
import { MOST_COLUMNS, textOf, type TableCell, type TableRow } from "./table";

const PRICE = /^\s*[^\d\s]{0,4} ?\d+([.,]\d+)?( ?\p{Currency_Symbol})?\s*$/u;

/** Gives what is wrong with a row's shape, or a doubt to warn of. */
export type ShapeCheck = (row: TableRow) => RowFault | string | undefined;

export function createShapeCheck(list: PriceList, mark: DecimalMark | undefined): ShapeCheck {
  const { rows, firstRow, headings, columns, delimiter } = list;
  if (delimiter === undefined) return () => undefined;
  const [price] = columns.prices;
  const width = Math.max(
    headings.length,
    // Headings are cut at the limit of columns, and a list may have none.
    headings.length === 0
      ? rows[firstRow]!.length
      : headings.length === MOST_COLUMNS
        ? rows[firstRow - 1]!.length
        : 0,
    ...[...columns.codes, columns.name, price].map((at) => at + 1),
  );
  const looksShifted = createShiftCheck(list);
  let checkParting: ((row: TableRow) => Parting) | undefined;

  /** A description may have many lines too, but its pieces do not fall into the columns. */
  const takesInRows = (cell: TableCell | undefined, at: number, row: TableRow): boolean => {
    if (typeof cell !== "string" || !cell.includes("\n")) return false;
    const lines = (delimiter.repeat(at) + cell).split("\n").map((line) => line.split(delimiter));
    const endsInPlace = lines.at(-1)!.length === at + 1 && lines[0].length > price;
    return (endsInPlace || row.length !== width) && lines.some((pieces) => PRICE.test(pieces[price] ?? ""));
  };
  const partingOf = (row: TableRow): Parting => {
    if (row.length > width && row.slice(width).some((cell) => textOf(cell) !== "")) return "parted";
    if (!looksParted(row, price)) return undefined;
    if (row.length > width) return "parted";
    if (delimiter !== ",") return undefined;
    if (!headings[price + 1]) return headings.length > 0 || price + 1 >= width ? "parted" : undefined;
    return (checkParting ??= createPartingCheck(list, mark))(row);
  };
  return (row) => {
    if (row.some(takesInRows))
      return new RowFault("a quotation mark takes in the rows below it. Close or remove it.", "list");
    const parting = partingOf(row);
    if (parting === "parted")
      return new RowFault(
        `it has more cells than the headings or the other rows allow. Put quotation marks around a name or price that contains ${quote(delimiter)}.`,
        "shape",
      );
    if (parting === "doubtful") {
      const [taken, next] = [row[price], row[price + 1]].map(textOf);
      return `the price is taken as ${quote(taken)}. If it is ${quote(`${taken},${next}`)}, put quotation marks around it.`;
    }
    return looksShifted(row)
      ? "the cell after its price looks like a price too. Check that no earlier cell lacks quotation marks."
      : undefined;
  };
}
