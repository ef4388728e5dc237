import * as encoder from "../../../../shared/displays/hd44780/encoder";
import { bytes } from "../../../support/traffic";
import { describeEncoder, slice } from "../vectors";

const PINS = encoder.USUAL_PINS;
const DATA_FIRST = { data: 0x01, enable: 0x10, readWrite: 0x20, registerSelect: 0x40, backlight: 0 };
const MODULE = { columns: 20, rows: 4, split: false };
/** Each half with E high and then low, and the backlight on. */
const instruction = ([upper, lower]) => `<08 ${upper}C ${upper}8 ${lower}C ${lower}8>`;

describeEncoder(
  encoder,
  [
    ["rest", "<08>", PINS],
    ["release", "<FB>", PINS],
    ["wake", "<08 3C 38>", PINS],
    ["align", "<3C 38 3C 38 2C 28>", PINS],
    ["realign", "<8C 88 3C 38 3C 38 8C 88 2C 28>", PINS],
    ["setModes", instruction("28") + instruction("06"), true, PINS],
    ["setModes", instruction("20") + instruction("06"), false, PINS],
    ["clear", "<08 0C 08 1C 18>", PINS],
    ["clear", "<00 10 00 11 01>", DATA_FIRST],
    ["moveHome", instruction("02"), PINS],
    ["displayOff", instruction("08"), PINS],
    ["displayOn", instruction("0E"), true, false, PINS],
    ["moveLeft", instruction("10"), PINS],
    ["moveRight", instruction("14"), PINS],
    ["shiftDisplayLeft", instruction("18"), PINS],
    ["shiftDisplayRight", instruction("1C"), PINS],
    ["setAddress", instruction("E7"), 0x67, PINS],
    ["moveTo", instruction("D4"), 1, 4, MODULE, PINS],
    ["text", "<09 4D 49 1D 19>", ...slice("A"), PINS],
    [
      "defineGlyph",
      `${instruction("78")}<09${" 1D 19 FD F9".repeat(8)}>`,
      7,
      bytes("<1F>".repeat(8)),
      0,
      PINS,
    ],
  ],
  [
    ["setAddress", 0x28, PINS],
    ["moveTo", 21, 1, MODULE, PINS],
    ["defineGlyph", 8, bytes("<00>".repeat(8)), 0, PINS],
    ["defineGlyph", 0, bytes("<20>".repeat(8)), 0, PINS],
  ],
);
