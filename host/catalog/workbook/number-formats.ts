// Makes a cell of a number and its xlsx number format.
import { format, getFormatFromId, isDateFormat, isValidFormat } from "numfmt";
import { Formatted, type TableCell } from "../table";

const DAY_MS = 86_400_000;
/** Day 0 in each of a workbook's two calendars. */
const EPOCH_MS = { usual: Date.UTC(1899, 11, 30), mac: Date.UTC(1904, 0, 1) };
const LONGEST_FORMAT = 255;
/** These display a number in a way that no price is written. */
const FRACTION_OR_EXPONENT = /^[#0\\ ]*\?+\/[?\d]+$|^[#0.]+E\+0+$/i;

export type CellMaker = (value: number) => TableCell;

/** The built-in currency formats take their sign from the computer that opens the file, so they have none here. */
export function builtInFormat(id: number): string {
  return (getFormatFromId(id) ?? "General").replaceAll("$", "");
}

export function cellMakerFor(code: string, hasMacDates: boolean): CellMaker {
  if (/^(general|@)?$/i.test(code) || FRACTION_OR_EXPONENT.test(code)) return (value) => value;
  // Some programs write `0.00 EUR`, where the standard wants the letters in quotation marks.
  const quoted = code.replace(/(?<=[0#] ?)\p{Letter}{2,}\.?$|^\p{Letter}{2,}\.?(?= ?[0#])/u, '"$&"');
  const valid = [code, quoted].find((each) => each.length <= LONGEST_FORMAT && isValidFormat(each));
  if (valid !== undefined && isDateFormat(valid)) {
    const epochMs = hasMacDates ? EPOCH_MS.mac : EPOCH_MS.usual;
    return (value) => new Date(epochMs + Math.round((value * DAY_MS) / 1000) * 1000);
  }
  const display = (value: number): string | undefined => valid && format(valid, value, { throws: false });
  return (value) => new Formatted(value, display);
}
