import { describe, expect, test } from "vitest";
import { TillPort } from "../actions/till-port";

const clock = (time) => time.padStart(20);

describe("a marquee", () => {
  test("moves a cell every 300 ms, leaves the other row alone, and comes round again", () => {
    const port = new TillPort({ dialect: "aedex", size: "8x2" }).send("!#2Still<0D>!#4Hi<0D>").wait(3500);
    const entering = [7, 6, 5, 4, 3, 2, 1, 0].map((gap) => `${" ".repeat(gap)}Hi`.slice(0, 8));
    expect(port.history).toEqual(["Hi", "i", "", ...entering, "i"].map((row) => `${row}|Still`));
  });

  test("of one pass ends blank", () => {
    expect(new TillPort({ dialect: "aedex" }).send("!#6Hi<0D>").wait(20_000).history).toEqual([
      "Hi|",
      "i|",
      "|",
    ]);
  });

  test("shows an amount whole or not at all", () => {
    const { history } = new TillPort({ dialect: "aedex" })
      .send("!#4Fresh coffee today only -1,234.50 a bag<0D>")
      .wait(20_000);
    expect(new Set(history.flatMap((screen) => screen.match(/[-\d,.]+/g) ?? []))).toEqual(
      new Set(["-1,234.50"]),
    );
  });

  test("ends when its row is written, and not when the other is", () => {
    const port = new TillPort({ dialect: "aedex" }).send("!#4Welcome<0D>!#2Two<0D>");
    expect(port.wait(350).text).toBe("elcome|Two");
    expect(port.send("!#1One<0D>").wait(2000).text).toBe("One|Two");
  });
});

describe("blinking", () => {
  test("has phases of n x 50 ms", () => {
    const port = new TillPort().send("A<1F 45 0A>");
    expect([450, 100, 400, 100].map((ms) => port.wait(ms).text)).toEqual(["A|", "|", "|", "A|"]);
  });

  test.each(["<1F 45 00>", "<1B 40>A"])("and darkness end at %s", (end) => {
    const port = new TillPort();
    expect(port.send("A<1F 45 FF>").wait(20_000).text).toBe("|");
    expect(port.send(end).wait(20_000).history).toEqual(["|", "A|"]);
  });
});

describe("the clock", () => {
  test("keeps time over midnight and over the counter's wrap", () => {
    expect(new TillPort().send("<1F 54 17 3B>").wait(1_200_500).text).toBe(`|${clock("00:19:00")}`);
  });

  test("runs on while hidden", () => {
    const port = new TillPort().send("<1F 54 0C 00 0C>Sale").wait(61_000);
    expect(port.text).toBe("Sale|");
    expect(port.show("<1F 55>")).toBe(`|${clock("12:01:01")}`);
  });

  test("goes whole when an amount is written over part of it", () => {
    expect(new TillPort().send("<1F 54 0C 00 1F 24 11 02>1.29").wait(3000).text).toBe(`|${clock("1.29")}`);
  });
});

describe("a macro", () => {
  const macro = (body, timing = "0A 14") => `<1F 3A>${body}<1F 3A 1F 5E ${timing}>`;

  test("types its text, but a number all at once, and starts again", () => {
    expect(new TillPort().send(macro("Hi 1.29")).wait(1700).history).toEqual(["H|", "Hi|", "Hi 1.29|", "H|"]);
  });

  test("stops and clears at the till's next byte", () => {
    expect(new TillPort().send(macro("Hello")).wait(500).send("A").wait(5000).text).toBe("A|");
  });

  test("of 80 bytes plays, and a longer one is ordinary data", () => {
    const played = (count) =>
      new TillPort().send(`<1F 3A>${"x".repeat(count)}<1F 3A 0C 1F 5E 00 10>`).wait(300).text;
    expect([played(80), played(81)]).toEqual([`${"x".repeat(20)}|${"x".repeat(20)}`, "|"]);
  });

  test("is deleted by an empty one", () => {
    expect(new TillPort().send(`<1F 3A>Hi<1F 3A 0C>${macro("")}`).wait(1000).text).toBe("|");
  });

  test("leaves resets and device selection out", () => {
    expect(new TillPort().send(macro("A<1B 40 1B 3D 02>B", "00 10")).wait(300).text).toBe("AB|");
  });

  test("cannot leave layers playing over the till's next screen", () => {
    const port = new TillPort({ dialect: "bd202" })
      .send("Ad<04 01>S1<17 1F 3A 04 01>D11<17 1F 5E 00 00>")
      .wait(300);
    expect(port.show("<0C>Total 1.00")).toBe("Total 1.00|");
  });
});

describe("layers", () => {
  const SAVE = ["One", "Two", "Three"].map((text, layer) => `<0C>${text}<04 01>S${layer + 1}<17>`).join("");

  test("are shown in turn as the mask says, until the next message", () => {
    const port = new TillPort({ dialect: "bd202" }).send(`${SAVE}<04 01>D53<17>`).wait(7000);
    expect(port.history).toEqual(["One|", "Three|", "One|"]);
    expect(port.send("Sale").wait(7000).text).toBe("Sale|");
  });

  test("keep an attached point", () => {
    expect(new TillPort({ dialect: "bd202" }).show("<1F 2E>129<04 01>S1<17 04 01>D11<17>")).toBe("1.29|");
  });
});

describe("an attached point gets a cell", () => {
  test.each([
    ["from the gap before it", "To  1<1F 2E>299", "To 12.99"],
    ["from the end of the row", "1<1F 2C>299", "12,99"],
    ["from a word", "Tea 1<1F 2E>299", "Te 12.99"],
    ["and never joins two numbers", "123x1<1F 2E>299", "--------"],
    ["or the row is dashes", "12345<1F 2E>678", "--------"],
    ["each time", "<1F 2C>123<1F 2E>450", "1,234.50"],
  ])("%s", (_, input, screen) => {
    expect(new TillPort({ size: "8x2" }).show(`<0C>${input}`)).toBe(`${screen}|`);
  });
});
