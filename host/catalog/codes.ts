// From a code as a price list spells it to the keys under which the board finds it.
import {
  CHECK_AT,
  checkDigitOf,
  expandUpcE,
  GTIN_DIGITS,
  hasGoodCheck,
  isGtinLength,
} from "../../shared/prices/barcodes/gtin";
import { clearValue } from "../../shared/prices/barcodes/in-store";
import {
  LONGEST_TEXT_CODE,
  putNumberKey,
  putTextKey,
  TEXT_KEY_BYTES,
} from "../../shared/prices/barcodes/keys";
import { FEWEST_GTIN_DIGITS } from "../../shared/prices/barcodes/reading";
import type { LabelSettings } from "./settings";
import { quote, RowFault } from "./problems";
import { CALCULATE_IT, Formatted, textOf, UNCALCULATED, type TableCell } from "./table";

const NUMBER = /^\d{1,14}$/;
const NO_CODE = /^(|n\/a|none|null|[-–]+)$/i;
const EXPORT_AGAIN = "Format the column as text, and enter or export the codes again.";
const scratch = Buffer.alloc(TEXT_KEY_BYTES);

function padded(digits: string): Buffer {
  return Buffer.from(digits.padStart(GTIN_DIGITS, "0"), "latin1");
}

function isGtin(code: string): boolean {
  return NUMBER.test(code) && code.length >= FEWEST_GTIN_DIGITS && hasGoodCheck(padded(code));
}

function expansionOf(code: string): string | undefined {
  if (!/^\d{7,8}$/.test(code)) return undefined;
  const expanded = padded("");
  return expandUpcE(padded(code), expanded) ? expanded.toString("latin1", 2) : undefined;
}

/** A scale's item, with zeros where its label has the value and the check digit. */
function isZeroFilled(code: string): boolean {
  return /^0?2\d+0{5}$/.test(code);
}

export function hasBadCheck(code: string): boolean {
  return (
    NUMBER.test(code) &&
    isGtinLength(code.length) &&
    !isGtin(code) &&
    !expansionOf(code) &&
    !isZeroFilled(code)
  );
}

/** Programs write zeros for a product that has no code. */
export function isPlaceholder(code: string): boolean {
  return /^0+$/.test(code);
}

/** Adds the check digit to a barcode that was listed without it. Any other code stays as it is. */
export function withCheckDigit(code: string): string {
  const digits = /^0*([1-9]\d{6,11})$/.exec(code)?.[1];
  if (digits === undefined) return code;
  return (digits + checkDigitOf(padded(`${digits}0`))).padStart(digits.length > 7 ? 12 : 8, "0");
}

/** By chance one in ten such codes still passes the check, and nearly all whole barcodes do. */
export function lackCheckDigits(codes: readonly string[]): boolean {
  const isLong = (code: string): boolean => /^0*[1-9]\d{9,12}$/.test(code) && !isZeroFilled(code);
  const short = codes.filter((code) => withCheckDigit(code) !== code && isLong(code) && !isGtin(code));
  return short.length > 0 && short.length > codes.map(canonicalCode).filter(isLong).length / 2;
}

function fromScientific(text: string): string | RowFault {
  const [, first, rest = "", exponent] = /^(\d)(?:[.,](\d+))?E\+?(\d+)$/i.exec(text) ?? [];
  // "1E5" may be a shop's own code.
  if (first === undefined || !/[.,+]/.test(text)) return text;
  if (rest.length === Number(exponent)) return first + rest;
  return new RowFault(
    `the code ${quote(text)} is in scientific notation, and has lost digits. ${EXPORT_AGAIN}`,
  );
}

/** Undoes a number format, or the spaces that are printed under the bars. */
function withoutFormatting(text: string): string {
  const whole = text.replace(/^(\d{7,14}|\d{1,3}(?:[\s.,']\d{3}){2,})[.,]0{1,2}$|^(\d+)\.0$/, "$1$2");
  const digits = whole.replace(/[\s.,'’]/g, "");
  const isGrouped = /^\d{1,3}([\s.,'’]\d{3}){2,}$/.test(whole);
  return (isGrouped || isGtinLength(digits.length)) && (isGtin(digits) || expansionOf(digits))
    ? digits
    : whole;
}

/** Whether a code is an EAN, a UPC or a GTIN-14. A spreadsheet may have dropped a UPC's leading zero. */
export function isBarcode(text: string): boolean {
  const code = text.replace(/^'/, "");
  return (isGtinLength(code.length) || code.length === 11) && isGtin(code);
}

/** The codes in a cell: none, one, or a list of barcodes. */
export function codesIn(cell: TableCell | undefined): TableCell[] {
  const text = textOf(cell);
  if (cell === undefined || NO_CODE.test(text)) return [];
  if (typeof cell !== "string" || NUMBER.test(text)) return [cell];
  const looksLikeBarcode = (piece: string): boolean => /^'?(\d{8}|\d{11,14})$/.test(piece);
  const split = (marks: RegExp): string[] =>
    text
      .split(marks)
      .map(textOf)
      .filter((piece) => piece !== "");
  const words = split(/[\s,;|/]/);
  if (words.length > 0 && words.every(looksLikeBarcode)) return words;
  // Beside a barcode, a list may have the shop's own codes. In "4006381333931,00" the rest is a number format's.
  const pieces = split(/[,;|\n]/);
  return pieces.some(isBarcode) && !/,0+$/.test(text) ? pieces : [cell];
}

export function readCode(cell: TableCell): string | RowFault {
  const text = textOf(cell).replace(/^'/, "");
  if (cell === UNCALCULATED) return new RowFault(`the code ${CALCULATE_IT}`);
  if (cell instanceof Date) return new RowFault(`the code has been turned into a date. ${EXPORT_AGAIN}`);
  if ((typeof cell === "number" || cell instanceof Formatted) && Number(text) >= 1e15)
    return new RowFault(`the code ${text} is a number of over 15 digits, and has lost some. ${EXPORT_AGAIN}`);
  if (text === "" || Buffer.byteLength(text) > LONGEST_TEXT_CODE)
    return new RowFault(`the code ${quote(text)} must have 1 to ${LONGEST_TEXT_CODE} bytes. Correct it.`);
  const code = NUMBER.test(text) ? text : fromScientific(withoutFormatting(text));
  if (typeof code === "string" && /^[13-9]\d{5}0{6,8}$/.test(code) && !isGtin(code))
    return new RowFault(`the code ${code} has been rounded, and has lost digits. ${EXPORT_AGAIN}`);
  return code;
}

/** One spelling for each product: a GTIN at its shortest standard length, or else the code as it is. */
export function canonicalCode(code: string): string {
  const digits = /^[\d-]+$/.test(code) ? code.replaceAll("-", "") : code;
  if ((digits !== code && digits.length < 12) || !isGtin(digits)) return expansionOf(code) ?? code;
  const significant = digits.replace(/^0+/, "");
  return significant.padStart(significant.length > 8 ? 12 : 8, "0");
}

function numberKey(gtin: Buffer): string {
  return scratch.toString("latin1", 0, putNumberKey(scratch, 0, gtin));
}

function textKey(code: string): string {
  const bytes = Buffer.from(code);
  return scratch.toString("latin1", 0, putTextKey(scratch, 0, bytes, 0, bytes.length));
}

/** Leading zeros count only in a number that is no GTIN. */
export function keyOf(code: string): string {
  // Most codes are long numbers, which have only one reading.
  if (/^[1-9]\d{8,13}$/.test(code)) return numberKey(padded(code));
  const canonical = canonicalCode(code);
  const isNumber = NUMBER.test(canonical) && (canonical[0] !== "0" || isGtin(canonical));
  return isNumber ? numberKey(padded(canonical)) : textKey(code);
}

/** Where a label's item begins in a GTIN. A layout has nine letters after a prefix of three digits, or else ten. */
export function itemAtOf({ layout }: LabelSettings): number {
  return CHECK_AT - layout.length;
}

export function itemEndOf(label: LabelSettings): number {
  return itemAtOf(label) + label.layout.toUpperCase().lastIndexOf("I") + 1;
}

/** The item's GTIN, if a code is a label's prefix and item, alone or with a value of zero. */
function labelItemOf(listed: string, label: LabelSettings): Buffer | undefined {
  const code = isGtin(listed) && listed.length < CHECK_AT ? listed : listed.replace(/^0+/, "");
  const prefix = label.prefixes.find((candidate) => code.startsWith(String(candidate)));
  if (prefix === undefined || !NUMBER.test(code)) return undefined;
  const itemEnd = itemEndOf(label);
  const start = "0".repeat(itemAtOf(label) - String(prefix).length) + code;
  const hasZeroValue =
    start.length === CHECK_AT || (start.length === GTIN_DIGITS && (isGtin(code) || code.endsWith("0")));
  if (start.length !== itemEnd && !(hasZeroValue && Number(start.slice(itemEnd, CHECK_AT)) === 0))
    return undefined;
  const gtin = padded(start.padEnd(GTIN_DIGITS, "0"));
  clearValue(gtin, itemEnd);
  return gtin;
}

/** A GTIN-14 that starts with 9 is of an item of variable measure, and so is the item of a label with a weight. */
export function isWeighedCode(code: string, labels: readonly LabelSettings[]): boolean {
  if (code.length === GTIN_DIGITS && code[0] === "9") return isGtin(code);
  const own = labels.filter((label) => labelItemOf(code, label));
  return own.sort((a, b) => itemAtOf(b) - itemAtOf(a))[0]?.value === "weight";
}

/** The bare number of a label's item that is filled with zeros to the left, as in 0000000000317. */
function bareItemKeysOf(code: string, label: LabelSettings): string[] {
  const itemDigits = itemEndOf(label) - itemAtOf(label);
  const isFilled = NUMBER.test(code) && code.length > itemDigits && Number(code) < 10 ** itemDigits;
  return isFilled ? [numberKey(padded(code))] : [];
}

/** The keys of a code's other readings. They hold only where no row claims them as its own. */
export function otherKeysOf(
  { code, mayLackCheckDigit }: { code: string; mayLackCheckDigit?: true },
  labels: readonly LabelSettings[],
): string[] {
  const expansion = expansionOf(code);
  const whole = mayLackCheckDigit ? withCheckDigit(code) : code;
  return [
    ...(expansion ? [keyOf(expansion)] : []),
    ...(code.includes("-") ? [textKey(code)] : []),
    ...(whole === code ? [] : [keyOf(whole)]),
    ...labels.flatMap((label) => labelItemOf(code, label) ?? []).map(numberKey),
    ...labels.flatMap((label) => bareItemKeysOf(code, label)),
  ];
}

/** The key that `describe` takes. */
export function catalogKey(code: string): Uint8Array {
  const read = readCode(code);
  if (read instanceof RowFault) throw new Error(read.cause);
  return new TextEncoder().encode(keyOf(read));
}
