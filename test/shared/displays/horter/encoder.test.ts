import fc from "fast-check";
import { expect, test } from "vitest";
import { EncodeError } from "../../../../shared/base/bytes/index";
import * as horter from "../../../../shared/displays/horter/encoder";
import { describeEncoder, slice } from "../vectors";

const { Cursor, Parity } = horter;
const COMMANDS = [
  ["setDisplay", "\\DI:ON", true],
  ["setDisplay", "\\DI:OFF", false],
  ["setBacklight", "\\BL:ON", true],
  ["setBacklight", "\\BL:OFF", false],
  ["setCursor", "\\CR:ON", Cursor.On],
  ["setCursor", "\\CR:OFF", Cursor.Off],
  ["setCursor", "\\CR:FLASH", Cursor.Flashing],
  ["moveHome", "\\CR:HOME"],
  ["moveTo", "\\GO:03,08", 8, 3],
  ["moveTo", "\\GO:01,40", 40, 1],
  ["clear", "\\CLR"],
];
const CONFIGURATIONS = [
  ...["00300", "01200", "02400", "09600", "19200", "38400", "57600"].map((baud) => [
    "configurePort",
    `\\SE:COM,${baud},8,N,1`,
    Number(baud),
    Parity.None,
  ]),
  ["configurePort", "\\SE:COM,09600,8,E,1", 9600, Parity.Even],
  ["configurePort", "\\SE:COM,09600,8,O,1", 9600, Parity.Odd],
  ...Array.from({ length: 13 }, (_, n) => [
    "configureLcd",
    `\\SE:LCD,${String(n + 1).padStart(2, "0")}`,
    n + 1,
  ]),
];

describeEncoder(
  horter,
  [...COMMANDS, ...CONFIGURATIONS, ["text", "Hallo Display", ...slice("Hallo Display")]],
  [
    ["setCursor", 3],
    ...[
      [0, 1],
      [41, 1],
      [1, 0],
      [1, 5],
    ].map((place) => ["moveTo", ...place]),
    ["configurePort", 4800, Parity.None],
    ["configurePort", 9600, 0],
    ["configureLcd", 0],
    ["configureLcd", 14],
    ...["\\CLR", "a\\", "a<0D>"].map((text) => ["text", ...slice(text)]),
  ],
  ["busAddress", "endCommands"],
);

const text = (words) => ["text", ...slice(words)];
const callOf = ([name, , ...values]) => [name, ...values];

/** The transmission, or the error of the first call that fails, which must have written nothing. */
function transmit(calls, size = 300) {
  const out = Buffer.alloc(size);
  let at = 0;
  for (const [name, ...values] of calls) {
    const before = Buffer.from(out);
    at = horter[name](out, at, ...values);
    if (at >= 0) continue;
    expect(out).toEqual(before);
    return at;
  }
  return out.toString("latin1", 0, at);
}

test.each([
  ["\\BL:ON; Hallo Display", [["setBacklight", true], text(" Hallo Display")]],
  [
    "\\CLR\\GO:02,01; Zeile 2 \\GO:03,01; Zeile 2",
    [["clear"], ["moveTo", 1, 2], text(" Zeile 2 "), ["moveTo", 1, 3], text(" Zeile 2")],
  ],
  ["\\CLR\\CR:FLASH;", [["clear"], ["setCursor", Cursor.Flashing], ["endCommands"], ["endCommands"]]],
  ["\\CLR;;a", [["clear"], ["endCommands"], text(";"), text("a"), ["endCommands"]]],
  ["", [["endCommands"]]],
])("chains %s", (expected, calls) => expect(transmit(calls)).toBe(expected));

test("any mix of commands and text reads back as it was given", () => {
  const words = fc
    .string({ unit: fc.constantFrom(..."a;:, CLR"), minLength: 1 })
    .map((letters) => ["text", letters, ...slice(letters)]);
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.constantFrom(...COMMANDS), words), { maxLength: 15 }), (parts) => {
      const isCommand = (index) => parts[index] !== undefined && parts[index][0] !== "text";
      const expected = parts.map(([, script], index) =>
        isCommand(index) && !isCommand(index + 1) ? `${script};` : script,
      );
      expect(transmit([...parts.map(callOf), ["endCommands"]])).toBe(expected.join(""));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a transmission ends at 255 bytes, and text needs room for its semicolon too", () => {
  const filling = (count) => text("x".repeat(count));
  expect(transmit([filling(255)])).toHaveLength(255);
  expect(transmit([["clear"], filling(250)])).toHaveLength(255);
  for (const calls of [
    [filling(256)],
    [["clear"], filling(251)],
    [filling(252), ["clear"]],
    [filling(251), ["clear"], ["endCommands"]],
  ])
    expect(transmit(calls)).toBe(EncodeError.NoRoom);
  expect(transmit([["clear"], filling(2)], 6)).toBe(EncodeError.NoRoom);
  expect(transmit([["clear"], text("a<0D>")])).toBe(EncodeError.BadArgument);
});

test("a configuration goes with nothing else", () => {
  const configurations = [CONFIGURATIONS[0], CONFIGURATIONS.at(-1)].map(callOf);
  for (const configuration of configurations)
    for (const other of [...COMMANDS.map(callOf), ...configurations, text("a")]) {
      expect(transmit([configuration, other])).toBe(EncodeError.BadArgument);
      expect(transmit([other, configuration])).toBe(EncodeError.BadArgument);
    }
});

test("takes the manual's eight addresses in either form, and no others", () => {
  const manual = [96, 98, 100, 102, 104, 106, 108, 110];
  const onBus = manual.map((address) => address >> 1);
  const taken = [...Array(256).keys(), 96.5, NaN, "96", -96].filter(
    (address) => horter.busAddress(address) !== EncodeError.BadArgument,
  );
  expect(taken).toEqual([...onBus, ...manual]);
  expect(taken.map(horter.busAddress)).toEqual([...onBus, ...onBus]);
});
