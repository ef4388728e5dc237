// Judges what the trial has measured.
import { untilUs } from "../../../shared/base/arithmetic";

export const TRIAL_BAUD = 9600;
/** Longer than a byte, so that the edges of one byte can be told from the next byte's. */
export const TRIAL_GAP_US = 2000;

const BIT_US = 1e6 / TRIAL_BAUD;
const BYTE_BITS = 10;
/** The letter A rises at its first data bit, at its seventh, and at its stop bit. */
const LETTER_EDGES = 3;
const LETTER_BITS = 8;
const FEWEST_LETTERS = 20;
const RATE_TOLERANCE = 0.005;
/** Each of a gap's two edges is timed in whole microseconds. */
const READING_ERROR_US = 1;
/** A UART starts a byte only at a tick of its own clock, which has 16 to a bit. */
const MOST_LATE_US = 15 + BIT_US / 16;
const NO_EDGES = "too few bytes were seen. Check the wire from GP4 to GP1";

export interface Finding {
  name: string;
  passed: boolean;
  detail: string;
}

/** The rising edges of each byte. The last of them is its stop bit's, if it is ASCII. */
function bytesOf(edgesUs: number[]): number[][] {
  const bytes: number[][] = [];
  edgesUs.forEach((edgeUs, index) => {
    if (index === 0 || untilUs(edgeUs, edgesUs[index - 1]) > BYTE_BITS * BIT_US) bytes.push([]);
    bytes.at(-1)!.push(edgeUs);
  });
  return bytes;
}

function percent(ratio: number): string {
  return `${Math.abs(100 * (ratio - 1)).toFixed(2)}% ${ratio < 1 ? "slow" : "fast"}`;
}

/** The UARTs run from the system PLL, and the timer straight from the crystal. */
export function judgeBitRate(edgesUs: number[]): Finding {
  const name = "System clock";
  // Only the first bytes can be commands.
  const letters = bytesOf(edgesUs)
    .filter(({ length }) => length === LETTER_EDGES)
    .slice(-FEWEST_LETTERS);
  if (letters.length < FEWEST_LETTERS) return { name, passed: false, detail: NO_EDGES };
  const totalUs = letters.reduce((sum, edges) => sum + untilUs(edges.at(-1)!, edges[0]), 0);
  const ratio = (letters.length * LETTER_BITS * BIT_US) / totalUs;
  return {
    name,
    passed: Math.abs(ratio - 1) < RATE_TOLERANCE,
    detail: `${TRIAL_BAUD} baud is ${percent(ratio)}`,
  };
}

export function judgeGaps(edgesUs: number[]): Finding {
  const name = "Gaps";
  const stopsUs = bytesOf(edgesUs).map((edges) => edges.at(-1)!);
  const latenesses = stopsUs
    .slice(1)
    .map((stopUs, index) => untilUs(stopUs, stopsUs[index]) - BYTE_BITS * BIT_US - TRIAL_GAP_US);
  if (latenesses.length < FEWEST_LETTERS) return { name, passed: false, detail: NO_EDGES };
  const [least, most] = [Math.min(...latenesses), Math.max(...latenesses)];
  return {
    name,
    passed: least >= -READING_ERROR_US && most <= MOST_LATE_US + READING_ERROR_US,
    detail: `${latenesses.length} gaps of ${TRIAL_GAP_US} us were ${least.toFixed(0)} to ${most.toFixed(0)} us late`,
  };
}

export function judgeCrystal(boardUs: number, computerUs: number): Finding {
  const ratio = boardUs / computerUs;
  return {
    name: "Crystal",
    passed: Math.abs(ratio - 1) < RATE_TOLERANCE,
    detail: `over ${(computerUs / 1e6).toFixed(0)} s it was ${percent(ratio)} beside this computer's clock`,
  };
}
