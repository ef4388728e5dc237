import { expect, test } from "vitest";
import { loseInput } from "../../../shared/till/pos-port";
import { row, saleScreen, tillBytes } from "../../support/tills";
import { brief, TillPort, TIMEOUT_MS } from "./actions/till-port";

test("a redraw with pauses in it is published once, whole", () => {
  const till = new TillPort();
  till.send("<0C>").wait(40).send("Total 12").wait(40).send(".99").wait(200);
  expect(till.history).toEqual(["Total 12.99|"]);
});

test("a screen that ends with its last row is published within 10 ms", () => {
  expect(new TillPort().send(`<0C>${row("A")}${row("B", "1.00")}`).wait(10).text).toBe(
    `A|${row("B", "1.00")}`,
  );
});

test.each(["escpos", "cd5220", "logic-controls", "aedex", "utc", "cdp", "bd202", "mcrs232a"])(
  "%s on a line that never rests gives whole screens only, and keeps them coming",
  (dialect) => {
    const screens = Array.from({ length: 60 }, (_, n) => saleScreen(n));
    const till = new TillPort({ dialect }).send(
      Buffer.concat(screens.map((rows) => tillBytes(dialect, rows))),
    );
    expect(screens.map(brief)).toEqual(expect.arrayContaining(till.history));
    expect(till.history.length).toBeGreaterThan(15);
  },
);

test("endless cursor moves do not hold a screen back", () => {
  expect(new TillPort().send(`Total 1.00${"<1F 24>0101<00>".repeat(40)}`).text).toBe("Total 1.00|");
});

test("a new lamp does not show beside the last amount while its own is on the way", () => {
  const till = new TillPort({ dialect: "cd109" });
  till.send("<1B>s2<1B>QA9.00<0D>").wait(200).send("<1B>s4").wait(40).send("<1B>QA1.00<0D>").wait(200);
  expect(till.history).toEqual([`${row("Total", "9.00")}|`, `${row("Change", "1.00")}|`]);
});

test.each([
  ["escpos", "<1B>"],
  ["escpos", "<1F 24 01>"],
  ["escpos", "<1F 28 45 FF FF>data"],
  ["escpos", "<1B 26 01 20 7E 05 00>"],
  ["cd5220", "<1B>QAno end"],
  ["cdp", "<1B>Mshort"],
  ["bd202", "<04 01>C1"],
  ["logic-controls", "<05>no end"],
  ["utc", "<1B>uAno end"],
])("%s gives %s up after a silence", (dialect, input) => {
  const till = new TillPort({ dialect });
  expect(till.send(input).wait(TIMEOUT_MS).show("12.50")).toBe("12.50|");
  expect(till.faults.timeouts).toBe(1);
});

test("unknown bytes are counted, and padding is not", () => {
  const till = new TillPort();
  expect(till.show("A<07 00 00 1B>zB<1E>")).toBe("AB|");
  expect(till.faults.unknownBytes).toBe(4);
});

test("a line command that never ends shows none of its text", () => {
  expect(new TillPort({ dialect: "cd5220" }).show(`<1B>QA${"1".repeat(200)}<0D 1B>QBTwo<0D>`)).toBe("|Two");
});

test("after lost bytes the rest of an amount is not shown", () => {
  const till = new TillPort().send("<0C>Total 1");
  loseInput(till.port);
  expect(till.show(".99")).toBe("|");
  expect(till.show("<0C>Total 2.00")).toBe("Total 2.00|");
});
