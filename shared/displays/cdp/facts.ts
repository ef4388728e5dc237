import type { DisplayFacts } from "../common/facts";
import { CDP_PROTOCOL } from "./painter";

export const CDP: DisplayFacts = {
  title: "CDP",
  sizes: ["20x2", "16x2"], // manual: VFD and LCD
  bauds: [9600],
  parities: ["none"],
  acknowledges: false,
  byteGapUs: 0, // manual: no timing given
  frameGapUs: 0,
  transmissionEndUs: 0,
  unitBytes: 0,
  text: { protocol: CDP_PROTOCOL, wraps: true, frameBytes: 64, paintsAtOnce: false },
};
