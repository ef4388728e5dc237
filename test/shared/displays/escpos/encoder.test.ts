import * as encoder from "../../../../shared/displays/escpos/encoder";
import { describeEncoder, ESCPOS_REFUSALS, ESCPOS_VECTORS, POLE_REFUSALS, POLE_VECTORS } from "../vectors";

describeEncoder(
  encoder,
  [
    ...ESCPOS_VECTORS,
    ...POLE_VECTORS,
    ["showCursor", "<1F 43 01>", true],
    ["setBrightness", "<1F 58 04>", 4],
    ["setReverse", "<1F 72 01>", true],
    ["selectCodePage", "<1B 74 13>", 19],
    ["selectNationalSet", "<1B 52 02>", 2],
    ["setTime", "<1F 54 17 3B>", 23, 59],
    ["showClock", "<1F 55>"],
    ["runSelfTest", "<1F 40>"],
    ["setBlink", "<1F 45 0A>", 10],
    ["defineWindow", "<1B 57 01 01 02 01 14 02>", 1, 2, 1, 20, 2],
    ["cancelWindow", "<1B 57 04 00>", 4],
    ["delimitMacro", "<1F 3A>"],
    ["runMacro", "<1F 5E 05 60>", 5, 96],
  ],
  [...ESCPOS_REFUSALS, ...POLE_REFUSALS, ["setTime", 24, 0], ["selectCodePage", 256]],
);
