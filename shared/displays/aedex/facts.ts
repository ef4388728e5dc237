import { PLAIN_SERIAL, type DisplayFacts } from "../common/facts";
import { AEDEX_PROTOCOL } from "./painter";

export const AEDEX: DisplayFacts = {
  ...PLAIN_SERIAL,
  title: "AEDEX pole display",
  sizes: ["20x2"],
  bauds: [9600, 2400, 4800, 19200],
  text: { protocol: AEDEX_PROTOCOL, wraps: true, frameBytes: 44, paintsAtOnce: false },
};
