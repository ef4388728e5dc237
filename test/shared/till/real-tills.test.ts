// The bytes of real senders and of manuals. The answers in the two files are model-labelled.
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { detect } from "../../../host/capture/analysis/detect";
import { posSettingsOf } from "../../../host/capture/analysis/pos-settings";
import { play } from "../screen/amounts/screens";
import { bridge } from "../../support/bridge";
import { bytes } from "../../support/traffic";
import { brief, listing, TillPort, TIMEOUT_MS } from "./actions/till-port";

const CASES = ["cases", "variants"].flatMap((name) =>
  JSON.parse(readFileSync(new URL(`../../fixtures/tills/${name}.json`, import.meta.url), "utf8")),
);
const stepsOf = ({ steps }) => steps.map((hex) => Buffer.from(hex, "hex"));
const numbersIn = (row) => row.match(/-?\d(?:[\d.,]*\d)?/g) ?? [];

test.each(CASES.filter(({ want }) => want.digits))("on a CD109: $id", (sample) => {
  const { screen, lamps } = play(sample);
  expect(sample.want.digits).toContain(screen[0].trim());
  if (screen[0].trim() && sample.want.lamps) expect(sample.want.lamps).toContain(lamps.label);
});

test.each(CASES.filter(({ want }) => want.numbers))("on a display of text: $id", (sample) => {
  const { screen } = play(sample);
  const { numbers, shows = "", never = "(?!)" } = sample.want;
  expect(screen.map(numbersIn)).toEqual(numbers);
  expect(brief(screen)).toMatch(new RegExp(shows));
  expect(brief(screen)).not.toMatch(new RegExp(never));
});

test.each(CASES.filter(({ want }) => want.verdict))("$id", async (sample) => {
  expect((await detect(stepsOf(sample), posSettingsOf({}))).verdict).toMatch(new RegExp(sample.want.verdict));
});

const EPSON_ARGUMENTS = [
  ...[
    "1B 74",
    "1B 52",
    "1B 25",
    "1B 3F",
    "1B 23",
    "1B 64",
    "1B 73",
    "1B 2A",
    "1B 5F",
    "1B 63",
    "1B 66",
    "1B 21",
  ],
  ...["1F 43", "1F 58", "1F 72", "1F 76", "1F 23 01", "1D 49", "1D 72", "1D 61", "1B 70 00 00", "10 04"],
];

test.each([
  ...EPSON_ARGUMENTS.map((command) => ["escpos", command]),
  ...["1B 74", "1B 52", "1F 58"].flatMap((command) => ["cdp", "bd202"].map((dialect) => [dialect, command])),
  ...["04", "1B 25", "1B 74", "1D 49"].map((command) => ["logic-controls", command]),
  ...["04", "1A", "1B 74"].map((command) => ["utc", command]),
  ...["1B 52", "1B 74", "1D 72"].map((command) => ["vt100", command]),
  ...["11", "12", "1B 74"].map((command) => ["adm787", command]),
  ["text", "1B 74"],
])("in %s, no argument of %s costs or adds a digit", (dialect, command) => {
  const till = new TillPort({ dialect });
  for (let value = 0; value < 256; value++) {
    const input = Buffer.concat([bytes(`<0C>Sum <${command}>`), Buffer.of(value), bytes("145,50")]);
    expect(till.show(input, 128), `with ${value}`).toBe("Sum 145,50|");
  }
});

test("on a large screen a position that is an ASCII digit takes no digit of the amount", () => {
  expect(new TillPort({ dialect: "logic-controls", size: "40x2" }).show("<10 30>12.50")).toBe(
    `|${" ".repeat(8)}12.50`,
  );
  expect(new TillPort({ dialect: "logic-controls", size: "40x2" }).show("<10>41<00>12.50")).toBe("| 12.50");
});

test.each([
  ["escpos", "<1B 74 1F 98>", "İ"],
  ["escpos", "<1B 74 1B B1 B2>", "١٢"],
  ["escpos", "<1B 74 24 A1 1B 74 00 A1 1B 74 22 A1>", "АíА"],
  ["escpos", "<1B 74 0E 8A 1B 74 15 80 1B 74 1C 80 1B 74 29 FE>", "ŠאĆ₫"],
  ["escpos", "<1B 74 06 80 1B 74 FD 83 1B 74 FE C0 1B 74 FF 80>", "АΔĄ€"],
  ["logic-controls", "<00 01 02 0A FD 02 0B A4>", "€Α"],
  ["vt100", "<1B 52 35 80 1B 52 31 9B>", "Аø"],
])("in %s, %s is %s", async (dialect, input, text) => {
  expect(brief((await listing({ dialect }, input)).at(-1).screen)).toBe(`${text}|`);
});

test.each([
  ["gbk", "gb18030", "£12.50 ¥3 €4", "£12.50 ¥3 € 4|"],
  ["gbk", "gbk", "€4", "€4|"],
  ["gbk", "gb18030", "ñ1\u00a0234", "?1 234|"],
  ["gb18030", "gb18030", "ñ1 🍎2", "ñ1 ?2|"],
  ["big5", "big5", "許功12.50", "? ? 12.50|"],
  ["shift-jis", "shift_jis", "表￥１２ｱ50", "? ¥ 1 2 a50|"],
])("%s reads the %s of %s", (encoding, sentAs, text, screen) => {
  for (const pieceBytes of [1, 3, 128])
    expect(new TillPort({ encoding }).show(iconv.encode(text, sentAs), pieceBytes)).toBe(screen);
});

test.each([
  ["escpos", "Table 4<1B>[2;1H12.50", "Table 4?12.50|"],
  ["escpos", "Table 4<1B 4A 20>12.50", "Table 4?12.50|"],
  ["escpos", "Table 4<1F 24 01 03>12.50", "Table 4?12.50|"],
  ["escpos", "Table 4<1F 28 45 01 00 00>12.50", "Table 4?12.50|"],
  ["escpos", "Total 12<07>50", "Total 12?50|"],
  ["escpos", "Total <1B>145.50", "Total ?45.50|"],
  ["text", "Table 4<1B>[s12.50", "Table 4?12.50|"],
  ["text", "Table 4<0B>12.50", "Table 4?12.50|"],
  ["logic-controls", "Table 4<10 50>12.50", "Table 4?12.50|"],
  ["adm787", "<0E>Table 4<07>12.50", "Table 4?12.50|"],
  ["escpos", "Tea             1.20<1D>r12 items", "Tea             1.20|2 items"],
  ["text", "Table number is    4<1B>[s12.50", "Table number is    4|12.50"],
  ["escpos", "Total 1<00 1B 74 00>2<1B 21 08>.5<1F 72 01>0", "Total 12.50|"],
  ["escpos", "Total 12<07 1F 24 09 01>.50", "Total 12.50|"],
])("in %s, what is skipped in %s joins no two numbers", (dialect, input, screen) => {
  expect(new TillPort({ dialect }).show(input)).toBe(screen);
});

test("a Hisense LC415 has four rows, from @", () => {
  const input = [..."@ABC"].map((letter, row) => `<1B>Q${letter}Row ${row}<0D>`).join("");
  expect(new TillPort({ dialect: "cd5220", size: "20x4" }).show(input)).toBe("Row 0|Row 1|Row 2|Row 3");
});

test("a stray @ does not shift a CD5220's rows for good", () => {
  const redraw = "<1B>QAOne<0D 1B>QBTwo<0D>";
  expect(new TillPort({ dialect: "cd5220" }).show(`<1B>Q@x<0D>${redraw}${redraw}`)).toBe("One|Two");
});

describe("a printer that is not configured", () => {
  const shownAfter = (dialect, ...steps) => {
    const { wiring, look } = bridge({ dialect });
    for (const step of steps)
      wiring.run(typeof step === "number" ? step * 1000 : wiring.send("pos", bytes(step)) - wiring.nowUs);
    wiring.runUntilQuiet();
    return brief(look().screen).replace(/ +/g, " ");
  };

  test.each([
    ["escpos", "<1B 40 1B 3D 01 1F 03 1F 43 00>Total 2.00"],
    ["escpos", "<1B 40 1B 3D 01 10 04 01 0C>Total 2.00"],
    ["escpos", "<1B 3D 02 1B 47 1F 24 01 01>Total 2.00"],
    ["cd5220", "<1B 3D 31 1B>QATotal 2.00<0D>"],
    ["cdp", "<1B 3D 00 0B>Total 2.00"],
    ["bd202", "<04 01>=1<17 04 01>P1<17>Total 2.00"],
    ["logic-controls", "<01 0C>Total 2.00"],
    ["cd109", "<1B 3D 01 1B>s2<1B>QA2.00<0D>"],
  ])("gives way to a redraw in %s: %s", (dialect, input) => {
    expect(shownAfter(dialect, input)).toBe("Total 2.00|");
  });

  test("gives way after a silence, unless the till is one that selects the display itself", () => {
    expect(shownAfter("escpos", "<1B 3D 01>Receipt", TIMEOUT_MS, "Total 2.00")).toBe("Total 2.00|");
    expect(shownAfter("logic-controls", "<01>", TIMEOUT_MS, "<0D>Total 2.00")).toBe("Total 2.00|");
    expect(shownAfter("escpos", "<1B 3D 02>Total 2.00<1B 3D 01>", TIMEOUT_MS, "Cash 5.00<0A>")).toBe(
      "Total 2.00|",
    );
  });

  test("keeps a receipt and its pictures off the display", () => {
    const pictures = "<1D 76 30 00 02 00 02 00 0C>999<1B 2A 21 01 00 0C>99<1D 28 4C 04 00 1F 24 01 01>";
    expect(shownAfter("escpos", `Total 2.00<1B 3D 01>${pictures}Cash 5.00<0A 0C 1D 56 00>`)).toBe(
      "Total 2.00|",
    );
  });
});
