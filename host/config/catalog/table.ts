// What a price list is once its file format is out of the way.

export const FILE_LIMIT_BYTES = 32 * 2 ** 20;
export const ROW_LIMIT = 200_000;
export const TOO_MANY_ROWS = `it has more than the limit of ${ROW_LIMIT} rows. Remove those that are not needed.`;

/** Only a spreadsheet has numbers and dates. */
export type TableCell = string | number | Date;

export interface Columns {
  code: number;
  name: number;
  price: number;
}

export interface TableHeader {
  columns: Columns;
  /** The index of the first row that may hold a product. The headings, if any, are just above it. */
  firstRow: number;
}

export interface Table extends TableHeader {
  rows: TableCell[][];
  /** Text files only. */
  delimiter?: string;
  warnings: string[];
}

/** A spreadsheet keeps 15 digits. What follows them is the noise of binary fractions. */
export function withoutNoise(value: number): string {
  return String(Number(value.toPrecision(15)));
}

export function textOf(cell: TableCell | undefined): string {
  if (typeof cell === "number") return withoutNoise(cell);
  if (cell instanceof Date) return cell.toJSON()?.slice(0, 10) ?? "";
  const text = (cell ?? "").trim();
  if (!/^=|[^ -~]/.test(text)) return text;
  // Exports write ="007" to keep a spreadsheet from making a number of it.
  return text
    .replace(/\p{Format}/gu, "")
    .trim()
    .replace(/^="(.*)"$/, "$1");
}
