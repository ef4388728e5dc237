import { PLAIN_SERIAL, type DisplayFacts } from "../common/facts";
import { ESCPOS_PROTOCOL } from "./painter";

export const ESCPOS: DisplayFacts = {
  ...PLAIN_SERIAL,
  title: "ESC/POS pole display",
  sizes: ["20x2", "16x2"],
  bauds: [9600, 2400, 4800, 19200, 38400, 57600, 115200],
  parities: ["none", "even", "odd"],
  // The longest frame has the set-up, and a drawn glyph in every other cell.
  text: { protocol: ESCPOS_PROTOCOL, wraps: true, frameBytes: 200, paintsAtOnce: false },
};
