import { describe, expect, test } from "vitest";
import { DIALECTS } from "../../../host/dialects/index";
import { agree } from "../../../shared/detect/candidate";
import { createTerminal } from "../../../shared/till/terminal/terminal";
import { bridge } from "../../support/bridge";
import { MeasuredLine } from "../../support/measured-line";
import { playSale, SALES } from "../../support/sales";
import { row, saleScreen, shownFor, tillBytes } from "../../support/tills";
import { bytes } from "../../support/traffic";

const FAST = { baud: 115_200 };
const BLANK = " ".repeat(40);
const RECEIPT = [
  "     CORNER SHOP",
  row("Whole milk 1L", "1.29", 40),
  row("TOTAL", "1.29", 40),
  "",
  "Thank you",
  "Tel 555 0100",
].map((line) => `${line}<0A>`);

const dialectOf = ({ findings }) => Object.keys(DIALECTS)[findings.dialect];
const sell = (line, dialect, n) => line.send(tillBytes(dialect, saleScreen(n)), FAST);
const screenOf = (dialect, n) => shownFor(dialect, saleScreen(n)).join("");

function selling(dialect) {
  const line = new MeasuredLine();
  for (const n of [1, 2]) sell(line, dialect, n);
  return line;
}

test.each(SALES)("$name is right by its second screen, and shows no number that was not sent", (sale) => {
  const { rightFrom, unsent } = playSale(sale, FAST);
  expect(unsent).toEqual([]);
  expect(rightFrom).toBeLessThanOrEqual(2);
});

const NAMED = [
  "escpos",
  "cd5220",
  "logic-controls",
  "aedex",
  "utc",
  "text",
  "cd109",
  "mcrs232a",
  "horter",
  "bd202",
  "vt100",
  "adm787",
];

describe.each(NAMED)("a till that speaks %s", (dialect) => {
  test("gets its first screen, and its first after a power cut", () => {
    const line = new MeasuredLine();
    expect([sell(line, dialect, 1), dialectOf(line)]).toEqual([screenOf(dialect, 1), dialect]);
    const nextDay = new MeasuredLine(undefined, line.finder.keeper.kept);
    expect([dialectOf(nextDay), nextDay.setting.baud]).toEqual([dialect, FAST.baud]);
    expect(sell(nextDay, dialect, 2)).toBe(screenOf(dialect, 2));
  });

  test("may change to any other: the display is blank or right, and right by the third screen", () => {
    for (const next of NAMED.filter((name) => name !== dialect)) {
      const line = selling(dialect);
      for (const n of [5, 6]) expect([screenOf(next, n), BLANK], next).toContain(sell(line, next, n));
      expect(sell(line, next, 7), next).toBe(screenOf(next, 7));
    }
  });

  test.each([
    [
      "a receipt for a printer that it selects",
      [`<1B 3D 01 1B 40 1B 74 00>${RECEIPT.join("")}<1D 56 00 1B 3D 02>`],
    ],
    ["a receipt with no selection", [`<1B 40 1B 74 00 1B 61 01>${RECEIPT.join("")}<1D 56 00>`]],
    ["a receipt that comes line by line", RECEIPT],
    ["stray commands", ["<0E>", "<11 14>", "<1B 75>", "<0F>", "<E7 43 01 7E>", "<0E>"]],
  ])("keeps its dialect through %s", (_, pieces) => {
    const line = selling(dialect);
    const { kept } = line.finder.keeper;
    for (const piece of pieces) {
      line.send(bytes(piece), FAST, 600_000);
      expect([dialectOf(line), line.finder.keeper.kept]).toEqual([dialect, kept]);
    }
    sell(line, dialect, 3);
    expect(sell(line, dialect, 4)).toBe(screenOf(dialect, 4));
  });
});

test.each([
  ["a command that no dialect has", "<1B>UTea 1.20<0D 1B>DTotal 1.20<0D>"],
  ["text with no command", "Total 12.50"],
  ["bytes that are unlike a till's", "<0C C3 FE F0 9C F8 E0 FC 8E>7<F0 F8>"],
])("shows nothing of %s", (_, input) => {
  const { show } = bridge({ dialect: "auto" });
  for (let n = 0; n < 3; n++) expect(show(input).screen.join("")).toBe(BLANK);
});

test("a till with no command at all is followed if it fills the screen", () => {
  expect(bridge({ dialect: "auto" }).show(saleScreen(1).join("")).screen).toEqual(saleScreen(1));
});

test("a receipt for the printer leaves the screen up", () => {
  const line = selling("aedex");
  expect(line.send(bytes(RECEIPT.join("")), FAST)).toBe(screenOf("aedex", 2));
});

test("the screen goes when the till changes to a language that is not known", () => {
  const line = selling("cd109");
  expect(line.send(bytes("<1B>UWhole milk     1.20<1B>DTotal     1.20"), FAST)).toBe(BLANK);
  expect(line.findings.isWithholding).toBe(true);
});

test("a till that has changed to long lines is found in the end", () => {
  const line = selling("aedex");
  for (let n = 0; n < 45; n++) line.send(bytes(`${row("Total", `${n}.50`, 32)}<0A>`), FAST);
  expect(dialectOf(line)).toBe("text");
});

test("a change is found on a line that never pauses", () => {
  const line = new MeasuredLine();
  const screens = (dialect, from) =>
    Array.from({ length: 30 }, (_, n) => tillBytes(dialect, saleScreen(from + n)));
  expect(line.send(Buffer.concat([...screens("escpos", 0), ...screens("vt100", 30)]), FAST)).toBe(
    screenOf("vt100", 59),
  );
});

test("a fixed dialect stays fixed while the rate is found", () => {
  const line = new MeasuredLine({ dialect: "cd5220", baud: "auto" });
  expect(sell(line, "cd5220", 1)).toBe(screenOf("cd5220", 1));
  for (const n of [2, 3, 4]) expect(sell(line, "aedex", n)).toContain("!#");
  expect(dialectOf(line)).toBeUndefined();
});

test("a till that goes back and forth wears the flash less and less", () => {
  const line = selling("escpos");
  let writes = 0;
  for (let n = 0; n < 60; n++) {
    const { kept } = line.finder.keeper;
    sell(line, n % 6 < 3 ? "vt100" : "escpos", n);
    if (line.finder.keeper.kept !== kept) writes++;
  }
  expect(writes).toBe(3);
});

describe("answers", () => {
  const answersTo = (...inputs) => {
    const { wiring, show } = bridge({ dialect: "auto" });
    const answers = [];
    wiring.fromBoard[0].listeners.push((byte) => answers.push(byte));
    inputs.forEach(show);
    return Buffer.from(answers).toString("latin1");
  };

  test("go to a query or a frame that is plainly one dialect's", () => {
    expect(answersTo("<1B 56>")).toBe("CDPV0100");
    expect(answersTo("<04 01>P1<17>Tea<04 01>PE<17>Total 1.20")).toBe("\x06\x06");
  });

  test("do not go to the same bytes in noise, or in a printer's data", () => {
    expect(answersTo("<1A 9F 15 1B 56 1A 04 01>P1<17 04 01 FF FF 17>")).toBe("");
    expect(answersTo("<0C>Total 1.20", "<1B 47>Turned<1B 56 01>")).toBe("");
  });
});

describe("the encoding", () => {
  const shownOf = (...inputs) => {
    const { show } = bridge({ dialect: "auto" }, { type: "escpos" });
    return inputs.map((input) => show(input).screen[0].trimEnd());
  };

  test("is UTF-8 from the first character on, though it comes a byte at a time", () => {
    expect(shownOf(Buffer.from("\fCafé £2.50"), Buffer.from("\fThé 1.20 £"))).toEqual([
      "Café £2.50",
      "Thé 1.20 £",
    ]);
  });

  test("is a code page where the till pads its rows by bytes, so that two numbers do not join", () => {
    const [padded, counted] = [16, 17].map((width) =>
      Buffer.from(`\f${"Käse".padEnd(width - 1)}2.40${row("1", "2.40")}`),
    );
    expect(shownOf(padded, counted).map((text) => text.slice(-5))).toEqual([" 2.40", " 2.40"]);
    expect(shownOf(counted)[0]).toContain("Käse");
  });

  test("is a code page where the last byte could begin a character", () => {
    expect(shownOf("<0C 1B 74 02>Caf<82> 2.50 <D4>")).toEqual(["Café 2.50 È"]);
  });

  test("is not UTF-8 for a Russian word that happens to be valid in it", () => {
    const line = new MeasuredLine();
    line.send(bytes("<0C 1B 74 11 E1 AE AA>    89.90"), FAST);
    expect([dialectOf(line), line.findings.isUtf8]).toEqual(["escpos", false]);
  });

  test("is Shift JIS where the till selects it", () => {
    const [first] = SALES.find(({ name }) => name === "cvpos-jp").steps;
    const [found, fixed, told] = [{ dialect: "auto" }, {}, { encoding: "shift-jis" }].map(
      (pos) => bridge(pos).show(first.bytes).screen,
    );
    expect([found, found[0]]).toEqual([fixed, told[0]]);
  });

  test("is not judged by a command's argument", () => {
    expect(shownOf(Buffer.concat([bytes("<04 FF 0C 10 00>"), Buffer.from("Tea £1.20")]))).toEqual([
      "Tea £1.20",
    ]);
  });
});

test("a display of digits gets the amount and the lamp of a till that sends numbers", () => {
  const [found, fixed] = ["auto", "cd109"].map((dialect) =>
    bridge({ dialect, size: "16x1" }, { type: "cd109" }).show("<1B>s4<1B>QA12.50<0D>"),
  );
  expect(found).toEqual(fixed);
  expect(found.screen[0].trim()).toBe("12.50");
});

test("a printer gets its data, also before the dialect is found", () => {
  const { wiring, show } = bridge({ dialect: "auto" }, { type: "cdp" }, { printer: {} });
  let printed = "";
  wiring.fromBoard[wiring.portOf("printer")].listeners.push((byte) => (printed += String.fromCharCode(byte)));
  for (const n of [1, 2])
    expect(show(`<1B 3D 01>Receipt ${n}<0A 1B 3D 02 0C>Total 1.2${n}`).screen[0]).toContain(`1.2${n}`);
  expect(printed).toBe("Receipt 1\nReceipt 2\n");
});

test("two screens agree if they have the same words, but not if one splits a number", () => {
  const showing = (...rows) => {
    const terminal = createTerminal(8, 2, false);
    terminal.cells.set(Buffer.from(rows.map((text) => text.padEnd(8)).join("")));
    return { port: { decoder: { terminal } } };
  };
  expect(agree(showing("Tea 2.40", "1"), showing("Tea", "2.40   1"))).toBe(true);
  expect(agree(showing("Tea 2.40", "1"), showing("Tea", "2.401"))).toBe(false);
});

test("plain text is shown at once, but kept only when it has lasted longer than the head of a receipt", () => {
  const line = selling("aedex");
  const { kept } = line.finder.keeper;
  const keptAfter = [3, 4, 5, 6].map((n) => {
    expect(sell(line, "text", n)).toBe(screenOf("text", n));
    return line.finder.keeper.kept === kept;
  });
  expect(keptAfter).toEqual([true, true, true, false]);
});
