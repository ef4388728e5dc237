import { type DisplayFacts, moduleSizes } from "../common/facts";
import { FRAME_BYTES } from "./encoder";
import { MCRS232A_PROTOCOL } from "./painter";

export const MCRS232A: DisplayFacts = {
  title: "Midas MCRS232A",
  sizes: moduleSizes(), // manual: any character module but 40x4
  bauds: [9600],
  parities: ["none"],
  acknowledges: false,
  byteGapUs: 0,
  frameGapUs: 0, // manual: no timing given; a frame lasts 4.17 ms, the slowest instruction 1.52 ms
  transmissionEndUs: 0,
  unitBytes: FRAME_BYTES,
  text: { protocol: MCRS232A_PROTOCOL, wraps: false, frameBytes: 90 * FRAME_BYTES, paintsAtOnce: false },
};
