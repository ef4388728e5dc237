import * as encoder from "../../../../shared/displays/led8/encoder";
import { describeEncoder, slice } from "../vectors";

describeEncoder(
  encoder,
  [
    ["clear", "<0C>"],
    ["cancel", "<18>"],
    ["initialize", "<1B 40>"],
    ["moveToRowStart", "<0D>"],
    ["showNumber", "<1B>QA-12345.67<0D>", ...slice("-12345.67")],
    ["setLamp", "<02>L0000", 0],
    ["setLamp", "<02>L0010", 3],
    ["selectLamp", "<1B>s4", 4],
    ["setBaud", "<02>B0", 9600],
    ["setBaud", "<02>B2", 2400],
    ["setBaud", "<02>B5", 300],
  ],
  [
    ["showNumber", ...slice("123456789")],
    ["showNumber", ...slice("1,50")],
    ["setLamp", 5],
    ["selectLamp", 5],
    ["setBaud", 19200],
  ],
);
