import type { DisplayFacts } from "../common/facts";
import { HORTER_PROTOCOL } from "./painter";

/** The size of each `\SE:LCD` type, from 1. Type 3 is also for a 16x1 wired as 8+8, and 13 is for a KS0073. */
export const LCD_TYPE_SIZES = [
  "8x1",
  "16x1",
  "8x2",
  "20x1",
  "40x1",
  "12x2",
  "16x2",
  "20x2",
  "24x2",
  "40x2",
  "16x4",
  "20x4",
  "20x4",
];

export const HORTER: DisplayFacts = {
  title: "Horter LCD controller",
  sizes: ["20x2", "8x1", "16x1", "20x1", "40x1", "8x2", "12x2", "16x2", "24x2", "40x2", "16x4", "20x4"],
  bauds: [9600, 300, 1200, 2400, 19200, 38400, 57600],
  parities: ["none", "even", "odd"],
  acknowledges: false,
  byteGapUs: 0,
  frameGapUs: 10_000, // manual: wait 10 ms between two transmissions
  transmissionEndUs: 5000, // manual: 5 ms without data
  unitBytes: 0,
  // 80 cells, four moves, the modes and the cursor: well within the manual's 255.
  text: { protocol: HORTER_PROTOCOL, wraps: false, frameBytes: 160, paintsAtOnce: true },
};
