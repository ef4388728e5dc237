import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { configure } from "../../../../host/config/load";
import { Judge } from "../../../../host/devices/diagnosis/judge";
import { DIALECTS } from "../../../../host/dialects/index";
import { signRows } from "../../../../host/toolchain/plan/signs";
import { ROOT } from "../../../support/cli";

const SIZES = ["8x1", "8x2", "12x2", "16x1", "16x2", "20x1", "20x2", "20x4", "40x1", "40x2"];
const INPUTS = [
  ...Object.keys(DIALECTS).map((dialect) => ({ pos: { dialect } })),
  { pos: { baud: 921_600, parity: "even", dataBits: 7, dialect: "logic-controls" } },
  { pos: { baud: 300 } },
  { pos: { baud: "auto" } },
  { pos: { dialect: "auto" } },
  { pos: { baud: "auto", dialect: "auto" } },
  { pos: { port: "usb", dialect: "auto" } },
  { scanner: { baud: 115_200 }, catalog: "prices.csv" },
];
const judge = new Judge(configure({ board: "rp2040", pos: {}, displays: [{ type: "cd109" }] }));

test.each(SIZES)("every sign has words that fit %s, and none reads as an amount", (size) => {
  const signs = INPUTS.flatMap((input) => {
    const configuration = configure({ board: "rp2040", ...input, displays: [{ type: "hd44780", size }] });
    return signRows(configuration.displays[0], configuration);
  });
  const [columns, rows] = size.split("x").map(Number);
  for (const text of new Set(signs.map((lines) => lines.join("|")))) {
    const lines = text.split("|");
    expect(text).toMatch(/^[ -~]*[A-Za-z][ -~]*$/);
    expect(text).not.toMatch(/\d[.,]\d\d/);
    expect(lines.length <= rows && lines.every(({ length }) => length <= columns), text).toBe(true);
    expect(judge.judgeRows(lines.map((line) => line.padEnd(columns))).outcome, text).not.toBe("shown");
  }
});

test("the manual's table has every message in its full wording", () => {
  const page = readdirSync(`${ROOT}docs`, { recursive: true }).find((path) => path.endsWith("signs.md"));
  const table = readFileSync(`${ROOT}docs/${page}`, "utf8");
  const configuration = configure({ board: "rp2040", pos: {}, displays: [{ type: "cdp" }] });
  const texts = signRows(configuration.displays[0], configuration).map((lines) => lines.join(" "));
  const messages = texts.filter((text) => !/^polebridge|^Till sends (?!19200 baud$)/.test(text));
  expect(messages).toHaveLength(7);
  expect(messages.filter((text) => !table.includes(`| \`${text}\``))).toEqual([]);
});
