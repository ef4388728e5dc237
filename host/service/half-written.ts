// A text file that was cut off may still be a valid one: 12.99 becomes 12. So it is compared with the last.
import { PolebridgeError } from "../support/errors";
import { decodeFile } from "../support/files";

const ZIP_MARK = "PK";

function rowsOf(bytes: Buffer): string[] {
  return decodeFile(bytes).split("\n");
}

function decimalsAtEnd(row = ""): number | undefined {
  return /\d[.,](\d+)$/.exec(row)?.[1].length;
}

/** A last number is whole if the row is an old one, or if it has the decimals of the row above. */
function mayHaveLostDigits(rows: string[], earlier: string[]): boolean {
  const last = rows.at(-1)!;
  if (!/\d[.,]?$/.test(last) || earlier.includes(last)) return false;
  return decimalsAtEnd(last) === undefined || decimalsAtEnd(last) !== decimalsAtEnd(rows.at(-2));
}

function isHalfWritten(rows: string[], earlier: string[], holdsPrices: boolean): boolean {
  const last = rows.at(-1)!;
  if (last === "") return false;
  const old = earlier[rows.length - 1] ?? "";
  const stopsInOldRow = old.length > last.length && old.startsWith(last);
  // From a writer that never ends its last row, only a part of an old row gives the cut away.
  if (earlier.at(-1) !== "") return stopsInOldRow;
  return (
    stopsInOldRow || rows.length < earlier.length - 1 || (holdsPrices && mayHaveLostDigits(rows, earlier))
  );
}

/** A workbook needs no such check: one that was cut off does not open. */
export function requireWhole(path: string, bytes: Buffer, earlier: Buffer, holdsPrices: boolean): void {
  if ([bytes, earlier].some((file) => file.toString("latin1", 0, ZIP_MARK.length) === ZIP_MARK)) return;
  if (isHalfWritten(rowsOf(bytes), rowsOf(earlier), holdsPrices))
    throw new PolebridgeError(
      "BAD_DATA",
      `${path} stops in the middle of a row, so it may be half written. If it is whole, end its last row with a line end.`,
    );
}
