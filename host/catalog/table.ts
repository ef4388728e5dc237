// What a price list is once its file format is out of the way.

export const FILE_LIMIT_BYTES = 32 * 2 ** 20;
export const ROW_LIMIT = 200_000;
export const TOO_MANY_ROWS = `it has more than the limit of ${ROW_LIMIT} rows. Remove those that are not needed.`;
/** Columns beyond these are not looked at. */
export const MOST_COLUMNS = 1000;

/** A number that its sheet displays by a format. The text is made on demand, since few cells need it. */
export class Formatted {
  constructor(
    readonly value: number,
    /** Gives undefined where the format cannot be understood. */
    readonly display: (value: number) => string | undefined,
  ) {}
}

/** Stands for a formula whose result the file does not have. */
export const UNCALCULATED = "=(no result)";
export const CALCULATE_IT =
  "is a formula that was never calculated. Open the file in a spreadsheet program, recalculate it and save it.";

/** A text file has only strings. A date has the sheet's own figures in its UTC fields. */
export type TableCell = string | number | Date | Formatted;
export type TableRow = readonly (TableCell | undefined)[];

export interface Sheet {
  /** A workbook's may have gaps, in place of empty rows and cells. */
  rows: readonly (TableRow | undefined)[];
  /** Workbooks only. */
  name?: string;
  isHidden?: boolean;
  hiddenColumns?: ReadonlySet<number>;
  /** Text files only. */
  delimiter?: string;
  lacksLineEnd?: boolean;
}

/** A spreadsheet keeps 15 digits. What follows them is the noise of binary fractions. */
export function withoutNoise(value: number): string {
  return String(Number(value.toPrecision(15)));
}

export function textOf(cell: TableCell | undefined): string {
  if (cell === undefined) return "";
  if (typeof cell === "number") return withoutNoise(cell);
  if (cell instanceof Formatted) return withoutNoise(cell.value);
  if (cell instanceof Date) return cell.toJSON()?.slice(0, 10) ?? "";
  const text = cell.trim();
  if (!/^=|[^ -~]/.test(text)) return text;
  // Exports write ="007" to keep a spreadsheet from making a number of it.
  return text
    .replace(/\p{Format}/gu, "")
    .trim()
    .replace(/^="(.*)"$/, "$1");
}

/** The first of these columns that has something in this row. */
export function firstFilled(row: TableRow, columns: readonly number[]): TableCell | undefined {
  for (const at of columns) if (textOf(row[at]) !== "") return row[at];
  return undefined;
}

export function isYes(cell: TableCell | undefined): boolean {
  return /^(y|yes|true|1|1[.,]0+|x|t|j|s|ja|oui|s[ií]|sim|wahr|vrai|verdadero|tak|ano|da|evet|да|так|כן|نعم|是)$/i.test(
    textOf(cell),
  );
}
