import * as encoder from "../../../../shared/displays/aedex/encoder";
import { describeEncoder, slice } from "../vectors";

describeEncoder(
  encoder,
  [
    ["writeRow", "!#2Tea<0D>", 2, ...slice("Tea")],
    ["writeScreen", "!#9Tea<0D>", ...slice("Tea")],
    ["startMarquee", "!#4Tea<0D>", ...slice("Tea")],
    ["scrollOnce", "!#6Tea<0D>", ...slice("Tea")],
    ["setTime", "!#523:59<0D>", 23, 59],
    ["setAttentionCode", "!#8~`<0D>", 0x7e, 0x60],
  ],
  [
    ["writeRow", 3, ...slice("a")],
    ["writeRow", 1, ...slice("a".repeat(21))],
    ["writeScreen", ...slice("a".repeat(41))],
    ["writeScreen", ...slice("a<0D>!#8")],
    ["setTime", 24, 0],
    ["setAttentionCode", 0x0d, 0x21],
  ],
);
