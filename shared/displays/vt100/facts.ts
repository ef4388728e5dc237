import { PLAIN_SERIAL, type DisplayFacts } from "../common/facts";
import { VT100_PROTOCOL } from "./painter";

export const VT100: DisplayFacts = {
  ...PLAIN_SERIAL,
  title: "VT100 display",
  sizes: ["20x2", "20x4"], // BA63, and the first 20 columns of a BA66
  bauds: [9600, 19200],
  parities: ["odd", "none", "even"],
  text: { protocol: VT100_PROTOCOL, wraps: false, frameBytes: 160, paintsAtOnce: false },
};
