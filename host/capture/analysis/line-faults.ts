// What a wrong baud rate or line format does to a till's bytes.
import { Ascii, isDigit } from "../../../shared/base/ascii";
import { formatShownBy, seemsStretched } from "../../support/line-evidence";
import { FORMAT_NAMES, FORMAT_SETTINGS } from "../../support/line-settings";

/** Fewer bytes show any of these patterns by chance. */
const LEAST_BYTES = 16;
const WORDING = /[A-Za-z\d .,]/;
const WORDING_SHARE = 0.6;
const FIGURE_SHARE = 0.15;
const AMOUNT = /\d[.,]\d+|\d{3,}/g;
/** Three words or more in Cyrillic, Greek or the like. */
const OTHER_SCRIPT = /[\x80-\xff]+( +[\x80-\xff]+){2,}/g;
const BYTES_AN_AMOUNT = 100;

export interface LineFault {
  kind: "wrong-baud" | "wrong-format";
  reason: string;
}

function shareOf(bytes: Uint8Array, test: (byte: number) => boolean): number {
  return bytes.filter(test).length / bytes.length;
}

/** Patterns that no till's traffic has, and which so overrule any dialect that seems to fit. */
export function findCertainFault(bytes: Uint8Array): LineFault | undefined {
  if (bytes.length < LEAST_BYTES) return undefined;
  if (seemsStretched(bytes))
    return {
      kind: "wrong-baud",
      reason: "The bits come in runs, as when the port is faster than the till. Try a lower baud rate.",
    };
  const format = formatShownBy(bytes);
  if (format === undefined) return undefined;
  const { parity, dataBits } = FORMAT_SETTINGS[format];
  const cause =
    dataBits === 7 ? `Every byte has ${parity} parity` : "Only the bytes whose parity bit is 1 came through";
  return {
    kind: "wrong-format",
    reason: `${cause}, so the till sends ${FORMAT_NAMES[format]}. Try --pos dataBits=${dataBits} --pos parity=${parity}.`,
  };
}

/** A wrong rate turns digits into other bytes, so amounts show that the line is sound, whatever surrounds them. */
function hasAmounts(bytes: Uint8Array): boolean {
  const amounts = Buffer.from(bytes).toString("latin1").match(AMOUNT) ?? [];
  return amounts.length >= Math.ceil(bytes.length / BYTES_AN_AMOUNT);
}

/** Also true of a few real captures, such as Cyrillic text with no amount: only a clean reading can tell. */
export function findLikelyFault(bytes: Uint8Array): LineFault | undefined {
  const share = shareOf(bytes, (byte) => WORDING.test(String.fromCharCode(byte)));
  if (bytes.length < LEAST_BYTES || share >= WORDING_SHARE || hasAmounts(bytes)) return undefined;
  return {
    kind: "wrong-baud",
    reason: `No dialect reads it cleanly, and only ${Math.round(100 * share)}% of it is letters, digits and spaces. Try a higher baud rate, then a lower one.`,
  };
}

/** A sale has digits and spaces in any script. */
function hasFigures(bytes: Uint8Array): boolean {
  return shareOf(bytes, (byte) => byte === Ascii.Space || isDigit(byte)) >= FIGURE_SHARE;
}

/** Whether it looks like a sale, or like the greeting of an idle till that does not write in Latin letters. */
export function hasTillText(bytes: Uint8Array): boolean {
  const sentences = Buffer.from(bytes).toString("latin1").match(OTHER_SCRIPT) ?? [];
  return hasFigures(bytes) || sentences.join("").length >= WORDING_SHARE * bytes.length;
}
