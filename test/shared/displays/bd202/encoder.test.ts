import { expect, test } from "vitest";
import * as bd202 from "../../../../shared/displays/bd202/encoder";
import { describeEncoder, slice } from "../vectors";

describeEncoder(
  bd202,
  [
    ...[9600, 4800, 2400, 1200, 600, 300, 19200].map((baud, n) => [
      "setBaud",
      `<04 01 42 3${n + 1} 4E 17>`,
      baud,
    ]),
    ["selectCharacterSet", "<04 01 49 30 17>", 0x30],
    ["selectCharacterSet", "<04 01 49 44 17>", 0x44],
    ["saveLayer", "<04 01 53 31 17>", 1],
    ["saveLayer", "<04 01 53 33 17>", 3],
    ["moveTo", "<04 01 50 31 17>", 1],
    ["moveTo", "<04 01 50 58 17>", 40],
    ["clearRange", "<04 01 43 31 58 17>", 1, 40],
    ["clearRange", "<04 01 43 45 45 17>", 21, 21],
    ["playLayers", "<04 01 44 31 31 17>", 1, 1],
    ["playLayers", "<04 01 44 37 33 17>", 7, 3],
    ["selectMode", "<04 01 4D 30 17>", 0],
    ["selectMode", "<04 01 4D 38 17>", 8],
    ["restoreDefaults", "<04 01 58 17>"],
    ["setPrinter", "<1B 47>", true],
    ["setPrinter", "<1B 53>", false],
    ["reply", "<06>", true],
    ["reply", "<15>", false],
    ["text", "<D5> 1.50", ...slice("<D5> 1.50")],
  ],
  [
    ...[0, 150, 38400].map((baud) => ["setBaud", baud]),
    ["selectCharacterSet", 0x2f],
    ["selectCharacterSet", 0x45],
    ["saveLayer", 0],
    ["saveLayer", 4],
    ["moveTo", 0],
    ["moveTo", 41],
    ["clearRange", 0, 1],
    ["clearRange", 2, 1],
    ["clearRange", 1, 41],
    ["playLayers", 0, 1],
    ["playLayers", 8, 1],
    ["playLayers", 1, 0],
    ["playLayers", 1, 4],
    ["selectMode", 9],
    ["text", ...slice("<04 01>X<17>")],
  ],
  ["parseReply"],
);

test("only 06 is an ACK, and only 15 a NAK", () => {
  const bytesOf = (reply) => [...Array(256).keys()].filter((byte) => bd202.parseReply(byte) === reply);
  expect([bytesOf(bd202.Reply.Ack), bytesOf(bd202.Reply.Nak)]).toEqual([[0x06], [0x15]]);
});
