import { PLAIN_SERIAL, type DisplayFacts } from "../common/facts";
import { LOGIC_CONTROLS_PROTOCOL } from "./painter";

export const LOGIC_CONTROLS: DisplayFacts = {
  ...PLAIN_SERIAL,
  title: "Logic Controls pole display",
  sizes: ["20x2"],
  bauds: [9600, 2400, 4800, 19200],
  text: { protocol: LOGIC_CONTROLS_PROTOCOL, wraps: true, frameBytes: 64, paintsAtOnce: false },
};
