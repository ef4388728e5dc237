import * as encoder from "../../../../shared/displays/logic-controls/encoder";
import { describeEncoder, slice } from "../vectors";

describeEncoder(
  encoder,
  [
    ["reset", "<1F>"],
    ["rubOut", "<08>"],
    ["moveRight", "<09>"],
    ["moveDown", "<0A>"],
    ["moveToRowStart", "<0D>"],
    ["moveTo", "<10 00>", 1],
    ["moveTo", "<10 27>", 40],
    ["setScrolling", "<11>", false],
    ["setScrolling", "<12>", true],
    ["showCursor", "<13>", true],
    ["showCursor", "<14>", false],
    ["setBrightness", "<04 60>", 3],
    ["setBrightness", "<04 FF>", 4],
    ["selectCodePage", "<1B 25 02>", 2],
    ["startMarquee", "<05>Tea<0D>", ...slice("Tea")],
    ["setTime", "<1B 1A>09:05", 9, 5],
    ["text", "Tea", ...slice("Tea")],
  ],
  [
    ["moveTo", 0],
    ["moveTo", 41],
    ["setBrightness", 5],
    ["setTime", 1, 60],
    ["startMarquee", ...slice("a".repeat(46))],
    ["text", ...slice("<1F>")],
  ],
);
