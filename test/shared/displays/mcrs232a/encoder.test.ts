import { expect, test } from "vitest";
import * as mcrs232a from "../../../../shared/displays/mcrs232a/encoder";
import { describeEncoder, slice } from "../vectors";

const module = (columns, rows, split = false) => ({ columns, rows, split });

describeEncoder(
  mcrs232a,
  [
    ["defineGlyph", `<E7 43 48 7E>${"<E7 44 1F 7E>".repeat(8)}`, 1, new Uint8Array(8).fill(0x1f), 0],
    ["clear", "<E7 43 01 7E>"],
    ["moveHome", "<E7 43 02 7E>"],
    ["displayOff", "<E7 43 08 7E>"],
    ["displayOn", "<E7 43 0C 7E>", false, false],
    ["displayOn", "<E7 43 0D 7E>", false, true],
    ["displayOn", "<E7 43 0E 7E>", true, false],
    ["displayOn", "<E7 43 0F 7E>", true, true],
    ["moveLeft", "<E7 43 10 7E>"],
    ["moveRight", "<E7 43 14 7E>"],
    ["shiftDisplayLeft", "<E7 43 18 7E>"],
    ["shiftDisplayRight", "<E7 43 1C 7E>"],
    ["setAddress", "<E7 43 80 7E>", 0],
    ["setAddress", "<E7 43 C0 7E>", 0x40],
    ["moveTo", "<E7 43 E7 7E>", 20, 4, module(20, 4)],
    ["character", "<E7 44 00 7E>", 0],
    ["character", "<E7 44 FF 7E>", 255],
    ["text", "<E7 44 41 7E E7 44 7E 7E>", ...slice("A~")],
  ],
  [
    ...[0x28, 0x3f, 0x68, 0x80].map((address) => ["setAddress", address]),
    ["character", 256],
    ...[
      [0, 1],
      [17, 1],
      [1, 0],
      [1, 3],
    ].map((place) => ["moveTo", ...place, module(16, 2)]),
    ...[
      module(40, 4),
      module(21, 4),
      module(7, 1),
      module(41, 2),
      module(20, 3),
      module(16.5, 2),
      module(16, 2, true),
      module(20, 1, true),
      module(16, 1, "no"),
    ].map((size) => ["moveTo", 1, 1, size]),
  ],
  ["isModule", "addressOf"],
);

function addressAt(column, row, size) {
  const out = new Uint8Array(4);
  expect(mcrs232a.moveTo(out, 0, column, row, size)).toBe(4);
  return out[2] - 0x80;
}

test("rows start at 00, 40, the width and 40 plus the width, on every module", () => {
  for (const rows of [1, 2, 4])
    for (let columns = 8; columns <= (rows === 4 ? 20 : 40); columns++)
      [0, 0x40, columns, 0x40 + columns].slice(0, rows).forEach((start, row) => {
        const ends = [1, columns].map((column) => addressAt(column, row + 1, module(columns, rows)));
        expect(ends).toEqual([start, start + columns - 1]);
      });
});

test("the right half of an 8+8 module starts at 40", () => {
  expect([1, 8, 9, 16].map((column) => addressAt(column, 1, module(16, 1, true)))).toEqual([
    0, 7, 0x40, 0x47,
  ]);
});
