import * as escpos from "../../../../shared/displays/bd202/escpos-encoder";
import { describeEncoder, ESCPOS_REFUSALS, ESCPOS_VECTORS } from "../vectors";

describeEncoder(
  escpos,
  [
    ...ESCPOS_VECTORS,
    ["setBlink", "<1F 45 00>", 0],
    ["setBlink", "<1F 45 FF>", 255],
    ["selectNationalSet", "<1B 52 00>", 0],
    ["selectNationalSet", "<1B 52 0F>", 15],
    ["defineWindow", "<1B 57 01 01 01 01 14 02>", 1, 1, 1, 20, 2],
    ["defineWindow", "<1B 57 04 01 05 02 05 02>", 4, 5, 2, 5, 2],
    ["cancelWindow", "<1B 57 04 00>", 4],
    ["delimitMacro", "<1F 3A>"],
    ["runMacro", "<1F 5E 00 FF>", 0, 255],
  ],
  [
    ...ESCPOS_REFUSALS,
    ["setBlink", 256],
    ["selectNationalSet", 16],
    ["defineWindow", 0, 1, 1, 20, 2],
    ["defineWindow", 5, 1, 1, 20, 2],
    ["defineWindow", 1, 0, 1, 20, 2],
    ["defineWindow", 1, 6, 1, 5, 2],
    ["defineWindow", 1, 1, 1, 21, 2],
    ["defineWindow", 1, 1, 0, 20, 2],
    ["defineWindow", 1, 1, 2, 20, 1],
    ["defineWindow", 1, 1, 1, 20, 3],
    ["cancelWindow", 0],
    ["cancelWindow", 5],
    ["runMacro", 256, 0],
    ["runMacro", 0, 256],
  ],
);
