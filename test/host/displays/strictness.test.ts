import { expect, test } from "vitest";
import { bytesOf, ScriptedDisplay } from "./scripted-display";

const GLYPH = (dots) => `<1B 26 01 41 41 01 ${dots}>`;

test.each([
  ["escpos", "<1F 24 15 01>", /column 21/],
  ["escpos", "<1F 58 05>", /brightness 5/],
  ["escpos", "<1B 74 06>", /no code page 6/],
  ["escpos", "<1B 26 01 DF DF>", /first code 223/],
  ["escpos", "<1F 28 45>", /stored settings/],
  ["escpos", `${GLYPH("01")}<1B 25 01>A${GLYPH("02")}`, /while it is on the screen/],
  ["escpos", "<1B 6C 01 01>", /no such command/],
  ["cd5220", `${GLYPH("01")}<1B 25 01>A<1B 3F 41>`, /while it is on the screen/],
  ["cd5220", "<1B>QATea<0D 1B 6C>", /no such command/],
  ["cd5220", `<1B>QA${"x".repeat(21)}`, /longer than 20/],
  ["cd5220", "<1F 24 01 01>", /no command or character/],
  ["logic-controls", "<10 28>", /position 40/],
  ["logic-controls", "<04 30>", /brightness/],
  ["logic-controls", "<0C>", /no command or character/],
  ["aedex", "Tea", /attention code/],
  ["aedex", "!#3<0D>", /no such command/],
  ["aedex", "!#1Tea", /unfinished/],
  ["aedex", "!#1<80 0D>", /no command or character/],
  ["led8", "<1B>QA123456789<0D>", /more than 8 cells/],
  ["led8", "<1B>QA1,5<0D>", /digits, the point/],
  ["led8", "<02>L0110", /two lamps/],
  ["led8", "<1F 73 31>", /no such command/],
  ["vt100", "<1B>[3;1H", /row 3/],
  ["vt100", "<1B>[1J", /no such command/],
  ["vt100", "x".repeat(21), /after the last column/],
])("%s objects to %s", (type, script, complaint) => {
  expect(new ScriptedDisplay(type).send(script).complaints()[0]).toMatch(complaint);
});

test.each([
  ["escpos", "<0C 1B 3D 01>Receipt<1B 40 1B 3D 02>Tea", ["Tea", ""]],
  // The rupee sign, with its top dots in the highest bit and in the lowest.
  ["escpos", "<0C 1B 26 01 41 41 05 54 56 79 51 50 1B 25 01>A<1B 25 00>A", ["₹A", ""]],
  ["cd5220", "<0C 1B 26 01 41 41 05 15 35 4F 45 05 1B 25 01>AB", ["₹B", ""]],
  ["cd5220", "<0C 1B>QDNews<0D>Tea", ["Tea", ""]],
  ["logic-controls", `<1F 10 14>${"x".repeat(20)}ab<08>`, ["x".repeat(20), "a"]],
  ["vt100", "<1B>[2Jone<0D 0A>two<0D 0A>three<1B>[2;3H<1B>[0K", ["two", "th"]],
])("%s reads %s", (type, script, rows) => {
  expect(new ScriptedDisplay(type).send(script).rows()).toEqual(rows);
});

test("a CD5220 counts a write to its stored glyphs", () => {
  expect(new ScriptedDisplay("cd5220").send("<1B 73 01>").display.storedWrites).toBe(1);
});

test.each([
  ["<FB 08 3C 38>", 0, 90, /busy/],
  ["<08>", 50_000, 90, /change as E falls/],
  ["<FB 08 3D>", 50_000, 90, /changes as E rises/],
  ["<FB>", 50_000, 23, /faster than 100 kHz/],
  ["<FB 08 3C 38 3C 38>", 50_000, 90, /busy for another 3920 us/],
])("an HD44780 objects to %s at %d us, with %d us a byte", (script, startUs, byteUs, complaint) => {
  const scripted = new ScriptedDisplay("hd44780");
  const bytes = bytesOf(script);
  scripted.display.receiveI2c(bytes, startUs, startUs + (1 + bytes.length) * byteUs);
  expect(scripted.complaints()[0]).toMatch(complaint);
});
