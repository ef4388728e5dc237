import * as encoder from "../../../../shared/displays/vt100/encoder";
import { describeEncoder, slice } from "../vectors";

describeEncoder(
  encoder,
  [
    ["clear", "<1B>[2J"],
    ["clearToRowEnd", "<1B>[0K"],
    ["moveHome", "<1B>[H"],
    ["moveTo", "<1B>[2;9H", 9, 2],
    ["moveTo", "<1B>[4;25H", 25, 4],
    ["moveLeft", "<08>"],
    ["moveDown", "<0A>"],
    ["moveToRowStart", "<0D>"],
    ["selectCharacterSet", "<1B 52 34>", 0x34],
    ["text", "Tea", ...slice("Tea")],
  ],
  [
    ["moveTo", 0, 1],
    ["moveTo", 26, 1],
    ["moveTo", 1, 5],
    ["text", ...slice("<1B>[2J")],
  ],
);
