import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { configureTarget } from "../../../host/devices/direct/target";
import { DISPLAY_TYPES } from "../../../host/displays/index";
import { pinTable } from "../../../host/setup/pin-table";
import { dotsOf, DRAWABLE } from "../../../host/text/characters/dot-font";
import { repertoireOf } from "../../../host/toolchain/plan/core";

const setUp = (displays, more = {}) => configure({ board: "espruino-rp2040", displays, ...more });

test.each([
  ["epson", "escpos"],
  ["Epson DM-D30", "escpos"],
  ["ESC/POS", "escpos"],
  ["cd-5220", "cd5220"],
  ["logic", "logic-controls"],
  ["hd4478", "hd44780"],
  ["LCD 1602", "hd44780"],
  ["BA63", "vt100"],
  ["cdq", "cdp"],
])("the unknown type %s gets the hint %s", (type, nearest) => {
  expect(() => setUp([{ type }])).toThrow(`Did you mean ${nearest}?`);
});

test("an HD44780 is at 0x27 unless told, and shares the bus with a Horter", () => {
  const configuration = setUp([
    { type: "hd44780" },
    { type: "hd44780", i2c: 0x38 },
    { type: "horter", i2c: 0x60 },
  ]);
  expect(configuration.displays.map(({ address }) => address)).toEqual([0x27, 0x38, 0x30]);
  expect(configuration.ports).toEqual([]);
  expect(pinTable(configuration).join(" ")).toMatch(
    /at 0x27.*all pads open.*at 0x38.*PCF8574A with A0 \+ A1 \+ A2/,
  );
  expect(configureTarget({ type: "hd44780", port: "/dev/i2c-3" }).bus.name).toBe("/dev/i2c-3");
});

test.each([
  [[{ type: "hd44780", i2c: 27 }], /Did you mean 0x27\?/],
  [[{ type: "hd44780", i2c: 0x4e }], /Did you mean 0x27\?/],
  [[{ type: "hd44780", i2c: 0x30 }], /0x20 to 0x27/],
  [[{ type: "hd44780" }, { type: "hd44780" }], /0x27, as for displays\[0\]/],
  [[{ type: "hd44780", baud: 9600 }], /baud is for a display on a UART\. Remove it\./],
  [[{ type: "hd44780", pinOrder: "RS RW E BL D7 D6 D5 D4" }], /pinOrder must name/],
  [[{ type: "hd44780", pinOrder: "RS RS E BL D4 D5 D6 D7" }], /pinOrder must name/],
  [[{ type: "cd5220", codePages: "bixolon" }], /only for escpos/],
  [[{ type: "escpos", codePages: { 256: "cp437" } }], /codePages/],
  [[{ type: "aedex", drawGlyphs: true }], /not for aedex/],
])("%j is refused", (displays, message) => {
  expect(() => setUp(displays)).toThrow(message);
});

test("a VT100 display has odd parity unless told", () => {
  expect(
    setUp([{ type: "vt100" }, { type: "vt100", parity: "none" }]).ports.map(({ parity }) => parity),
  ).toEqual(["odd", "none"]);
});

test.each(DISPLAY_TYPES)("%s has its wiring", (type) => {
  expect(pinTable(setUp([{ type }])).join("\n")).toMatch(/\((TX|SDA)\)/);
});

test.each([
  [{}, "€₹äñЖł", "ΩŻ"],
  [{ idle: { messages: ["Καλημέρα"] } }, "€Ωψ", "Ż"],
  [{ pos: { codePage: "cp852" } }, "€ŻŘő", "Ω"],
])("with %j the characters %s have codes, and %s have none", (more, kept, lost) => {
  const { characters } = repertoireOf(setUp([{ type: "escpos", codePages: "bixolon" }], more));
  expect([...(kept + lost)].filter((character) => characters.includes(character)).join("")).toBe(kept);
});

test("each glyph of the font has 5 by 7 dots, and no two look alike", () => {
  const all = [...DRAWABLE, ...Array.from({ length: 95 }, (_, index) => String.fromCharCode(0x20 + index))];
  const looks = all.map((character) => String(dotsOf(character)));
  expect(
    all.filter((character) => String(dotsOf(character).map((row) => row.length)) !== "5,5,5,5,5,5,5"),
  ).toEqual([]);
  expect(all.filter((_, index) => looks.indexOf(looks[index]) !== index)).toEqual([]);
});
