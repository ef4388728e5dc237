import { moduleSizes, type DisplayFacts } from "../common/facts";
import { HD44780_PROTOCOL } from "./painter";

export const HD44780: DisplayFacts = {
  title: "HD44780 LCD",
  sizes: moduleSizes(),
  bauds: [],
  parities: ["none"],
  acknowledges: false,
  byteGapUs: 0,
  frameGapUs: 0, // the painter asks for the controller's waits where they fall
  transmissionEndUs: 0,
  unitBytes: 0,
  // One run of 40 cells, with the cursor's style and two moves.
  text: { protocol: HD44780_PROTOCOL, wraps: false, frameBytes: 176, paintsAtOnce: false },
};
