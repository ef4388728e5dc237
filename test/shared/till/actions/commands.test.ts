import { describe, expect, test } from "vitest";
import { posSettingsOf } from "../../../../host/capture/analysis/pos-settings";
import { DIALECTS } from "../../../../host/dialects/index";
import { vocabularyOf } from "../../../../host/toolchain/plan/dialect";
import { CursorStyle } from "../../../../shared/screen/screen";
import { bridge } from "../../../support/bridge";
import { bytes } from "../../../support/traffic";
import { CASES } from "./cases";
import { brief, TillPort, listing, TIMEOUT_MS } from "./till-port";

describe.each(Object.keys(DIALECTS))("%s", (dialect) => {
  test.each(CASES[dialect])("%s", (input, screen) => {
    for (const pieceBytes of [1, 2, 3, 7, 128])
      expect(new TillPort({ dialect }).show(input, pieceBytes)).toBe(screen);
  });

  test("has a case for every command", async () => {
    const commands = DIALECTS[dialect]
      .modes(vocabularyOf(posSettingsOf({ dialect })), true)
      .flatMap(([, list]) => list);
    const seen = new Set(["Start of a transmission; text first clears"]); // takes no byte, so is never listed
    for (const [input] of CASES[dialect])
      for (const { meaning } of await listing({ dialect }, input)) seen.add(meaning);
    expect(
      commands.filter(({ stray, meaning }) => !stray && !seen.has(meaning)).map(({ meaning }) => meaning),
    ).toEqual([]);
  });

  // A Horter takes a pause as the end of a transmission.
  if (dialect !== "horter")
    test("gives the same screen with a pause anywhere", () => {
      for (const [input, screen] of CASES[dialect]) {
        const all = bytes(input);
        for (let at = 1; at < Math.min(all.length, 60); at++)
          expect(
            new TillPort({ dialect }).send(all.subarray(0, at)).wait(150).show(all.subarray(at)),
            `${input} at ${at}`,
          ).toBe(screen);
      }
    });
});

describe("replies", () => {
  test.each([
    [
      "bd202",
      "<04 01>P1<17 04 01>C1X<17 04 01>I0<17 04 01>S1<17 04 01>B1N<17 04 01>M0<17>",
      "<06 06 06 06 06 06>",
    ],
    ["bd202", "<04 01 43 31 17 04 01>P1<17>", "<15 06>"],
    [
      "bd202",
      "<04 01>PY<17 04 01>CX1<17 04 01>Z<17 04 01>IE<17 04 01>S4<17 04 01 17>",
      "<15 15 15 15 15 15>",
    ],
    ["bd202", "<04 01>P<04 01>P1<17>", "<15 06>"],
    ["bd202", "<04 01>F<17 17>", "<06>"],
    ["bd202", "<04 01>P", "<15>"],
    ["bd202", "<04 01>X<17>Text", ""],
    ["bd202", "<1F 3A 04 01>P1<17>A<1F 3A 1F 5E 00 00>", "<06>"],
    ["cdp", "<1B 56 1B 56 1B 56 1B 56>", "CDPV0100".repeat(4)],
    ["escpos", "<1B 56 04 01>P1<17>", ""],
  ])("%s answers %s", (dialect, input, replies) => {
    for (const pieceBytes of [1, 128])
      expect(new TillPort({ dialect }).send(input, pieceBytes).wait(TIMEOUT_MS).replies).toEqual([
        ...bytes(replies),
      ]);
  });

  test("a CDP of 16 columns is the LCD type", () => {
    expect(new TillPort({ dialect: "cdp", size: "16x2" }).send("<1B 56>").replies).toEqual([
      ...bytes("CDPL0100"),
    ]);
  });
});

describe("a chained printer", () => {
  const RECEIPT = `<1B 40 1B 21 38>Shop!<0A 04 1B 1B 3D 09 00 FF 1F 10 00>${"x".repeat(300)}<1D 56 00>`;

  test.each([
    ["escpos", "<1B 3D 01>", "<1B 3D 02>"],
    ["cd5220", "<1B 3D 31>", "<1B 3D 32>"],
    ["bd202", "<1B 47>", "<1B 53>"],
    ["bd202", "<04 01>=1<17>", "<04 01>=2<17>"],
    ["logic-controls", "<01>", "!#<02>"],
  ])("%s: gets what follows %s unchanged", (dialect, on, off) => {
    for (const pieceBytes of [1, 100]) {
      const port = new TillPort({ dialect });
      expect(port.show(`A${on}${RECEIPT}${off}B`, pieceBytes)).toBe("AB|");
      expect(port.printed).toEqual([...bytes(RECEIPT)]);
    }
  });

  test("gets each byte once where both are selected", () => {
    const port = new TillPort();
    expect(port.show("<1B 3D 03>A<10 04 01>B<1B 3D 02>C")).toBe("ABC|");
    expect(port.printed).toEqual([...bytes("<1B 3D 03>A<10 04 01>B")]);
  });

  test("gets real-time commands while the display is selected", () => {
    expect(new TillPort().send("A<10 14 01 00 01>B").printed).toEqual([0x10, 0x14, 1, 0, 1]);
  });

  test.each(["<1F>", "<10 00>", "<10>00<00>"])(
    "that is not there cannot keep %s from a Logic Controls display",
    (redraw) => {
      const { show } = bridge({ dialect: "logic-controls" });
      expect(brief(show("<01>paper<10 14 01 00 01>more").screen)).toBe("|");
      expect(brief(show(`${redraw}Total`).screen)).toBe("Total|");
    },
  );

  test("gets what has no AEDEX attention code", () => {
    expect(new TillPort({ dialect: "aedex" }).send("Shop!<0A>!#1A<0D>").printed).toEqual([
      ...bytes("Shop!<0A>"),
    ]);
  });
});

describe("light and cursor", () => {
  test.each([
    ["escpos", "<1F 58 01 1F 43 01>", 2, CursorStyle.Underline],
    ["escpos", "<1F 58 01 1F 43 01 1B 40>", 8, CursorStyle.Hidden],
    ["cd5220", "<1B 2A 03 1B 5F 01>", 6, CursorStyle.Underline],
    ["logic-controls", "<04 40 13>", 4, CursorStyle.Underline],
    ["bd202", "<04 01>A1<17>", 2, CursorStyle.Hidden],
    ["cd109", "<14 00>", 1, CursorStyle.Hidden],
    ["horter", "\\BL:OFF\\CR:FLASH;", 0, CursorStyle.Blinking],
    ["mcrs232a", "<E7 43 0E 7E>", 8, CursorStyle.Underline],
  ])("%s: %s", (dialect, input, light, cursorStyle) => {
    expect(new TillPort({ dialect }).send(input).wait(200).screen).toMatchObject({ light, cursorStyle });
  });
});

test("an AEDEX attention code can be configured", () => {
  expect(new TillPort({ dialect: "aedex", attention: "~`" }).show("!#1No<0D>~`2Yes<0D>")).toBe("|Yes");
});

test("a Horter transmission that starts with text clears, and one that starts with a command does not", () => {
  const port = new TillPort({ dialect: "horter" });
  expect(["First", "\\GO:02,01;Second", "Third"].map((input) => port.show(input))).toEqual([
    "First|",
    "First|Second",
    "Third|",
  ]);
});

test("an MCRS232A of four rows has its third row after its first in memory", () => {
  const input = ["80", "C0", "94", "D4"]
    .map((address, row) => `<E7 43 ${address} 7E E7 44>${row}<7E>`)
    .join("");
  expect(new TillPort({ dialect: "mcrs232a", size: "20x4" }).show(input)).toBe("0|1|2|3");
});
