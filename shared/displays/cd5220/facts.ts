import { PLAIN_SERIAL, type DisplayFacts } from "../common/facts";
import { CD5220_PROTOCOL } from "./painter";

export const CD5220: DisplayFacts = {
  ...PLAIN_SERIAL,
  title: "CD5220 pole display",
  sizes: ["20x2"],
  bauds: [9600, 2400, 4800, 19200, 38400],
  parities: ["none", "even", "odd"],
  // The longest frame has the set-up, and a drawn glyph in every other cell.
  text: { protocol: CD5220_PROTOCOL, wraps: true, frameBytes: 200, paintsAtOnce: false },
};
