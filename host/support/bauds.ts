import { distance } from "fastest-levenshtein";

/** The rates that serial devices offer, the commonest first. */
export const USUAL_BAUDS = [
  9600, 19_200, 2400, 4800, 38_400, 57_600, 115_200, 1200, 600, 300, 14_400, 28_800, 230_400, 460_800,
  921_600,
];
/** A rate this close to another is taken for a rounding of it, as 115000 is of 115200. */
const CLOSE_SHARE = 0.05;

/** "Did you mean 9600? " if the rate looks like a slip for one of `rates`, or else "". */
export function baudHint(baud: number, rates: readonly number[] = USUAL_BAUDS): string {
  const meant =
    rates.find((rate) => Math.abs(rate - baud) <= CLOSE_SHARE * rate) ??
    rates.find((rate) => distance(String(rate), String(baud)) === 1);
  return meant === undefined || USUAL_BAUDS.includes(baud) ? "" : `Did you mean ${meant}? `;
}
