// Faults of the line, which must never light an amount that the till did not send.
import { expect, test } from "vitest";
import { missInput } from "../../../firmware/core";
import { bridge } from "../../support/bridge";
import { row, saleScreen, tillBytes } from "../../support/tills";
import { bytes } from "../../support/traffic";
import { TillPort, TIMEOUT_MS } from "./actions/till-port";
import { loseInput } from "../../../shared/till/pos-port";

function cd109(pos = {}) {
  const { show, wiring } = bridge(pos, { type: "cd109" });
  return { wiring, show: (input) => show(input).screen[0].trim() };
}
const without = (all, at) => Buffer.concat([all.subarray(0, at), all.subarray(at + 1)]);
const OLD = [row("Tea", "9.50"), row("Total", "87.61")];
const NEW = [row("Wine", "124.95"), row("Total", "212.56")];

test.each([
  ["at the end of its row", (rows) => rows],
  ["before its currency", (rows) => rows.map((text) => `${text.replace("    ", "")} EUR`)],
  ["at the left", (rows) => rows.map((text) => text.replace(/ +/, " ").padEnd(20))],
])("a redraw from home that loses any one byte lights no wrong total %s", (_, layOut) => {
  const { show } = cd109();
  const [before, after] = [OLD, NEW].map((rows) => bytes(`<0B>${layOut(rows).join("")}`));
  for (let at = 0; at < after.length; at++) {
    expect(show(before)).toBe("87.61");
    expect(["", "212.56"], `without byte ${at}`).toContain(show(without(after, at)));
  }
});

test.each([
  ["escpos", `<0B>${NEW[0]}Total         21`],
  ["escpos", `<0B>${NEW[0]}Total           <0D>`],
  ["escpos", `<1F 24 01 02>Total         21`],
  ["escpos", `<0B>Total           1<1F 24 01 02>${row("Thank you")}`],
  ["logic-controls", `<11 10 00>${NEW[0]}Total         21`],
])("in %s, %s stops inside an older number and lights nothing, until the next redraw", (dialect, input) => {
  const { show } = cd109({ dialect });
  const shown = [tillBytes(dialect, OLD), input, tillBytes(dialect, NEW)].map(show);
  expect(shown).toEqual(["87.61", "", "212.56"]);
});

test("a row command mends a splice, and so does the rest of a slow redraw", () => {
  const { show } = cd109();
  const cutOff = [tillBytes("escpos", OLD), `<0B>${NEW[0]}Total         21`];
  expect([...cutOff, "<1B>QBTotal 3.00<0D>", ...cutOff, "2.56"].map(show)).toEqual([
    "87.61",
    "",
    "3.00",
    "87.61",
    "",
    "212.56",
  ]);
});

test("a till that clears and always fills its screen is known to have lost a byte, and one that varies is not", () => {
  const { show } = cd109();
  const whole = bytes(`<0C>${NEW.join("")}`);
  const short = without(whole, 38);
  expect([whole, short, whole, whole, whole, short].map(show)).toEqual([
    "212.56",
    "21256",
    "212.56",
    "212.56",
    "212.56",
    "",
  ]);
});

test.each([
  ["<1F 24 11 02>9", "89.61"],
  ["<1F 24 0F 02>1", "187.61"],
  ["<0B>Pie<1F 24 10 02>91", "91.61"],
  ["<0B>Tea             1<1F 24 10 02>79", "79.61"],
])("a till that updates in place with %s shows %s", (input, digits) => {
  const { show } = cd109();
  expect([tillBytes("escpos", OLD), input].map(show).at(-1)).toBe(digits);
});

test("so does one whose number starts its second row", () => {
  const { show } = cd109();
  expect(["<0C>Total<1F 24 01 02>12.50", "<1F 24 01 02>2"].map(show)).toEqual(["12.50", "22.50"]);
});

test.each(["escpos", "cd5220", "adm787"])(
  "%s, joined at any byte of a screen, lights no part of a number",
  (dialect) => {
    const all = tillBytes(dialect, [row("Total", "212.56"), row("Moms", "42.51")]);
    for (const at of [8, 12, 16, 17, 19, 20, 21, 22].map((from) => all.indexOf("Total") + from)) {
      const shown = cd109({ dialect }).show(all.subarray(at));
      expect(["", "212.56", "42.51"], `from byte ${at}`).toContain(shown);
    }
  },
);

test.each([
  ["12.56", ""],
  ["   42.51", ""],
  ["OMS   42.51", ""],
  ["TOTAL 212.56", "212.56"],
  ["Milk 1.29", "1.29"],
  ["<0C>12.56", "12.56"],
  [row("", "12.56"), "12.56"],
])("as the very first input, %s lights %j", (input, digits) => expect(cd109().show(input)).toBe(digits));

test.each([
  ["escpos", "12.56", "|"],
  ["escpos", "234,50<1F 24 01 02>Thanks", "|Thanks"],
  ["cd5220", "12.56<0D 1B>QBThanks<0D>", "|Thanks"],
  ["mcrs232a", "1<7E E7 44>2<7E E7 44>.<7E E7 44>5<7E>", "|"],
  ["adm787", "12.56<0D>", "|"],
  ["text", "12.56<0A>", "|"],
])("in %s a display of text does not show the number that starts the tail %s", (dialect, input, screen) => {
  expect(new TillPort({ dialect }).show(input)).toBe(screen);
});

test("a line of plain text is whole if the line was silent before it", () => {
  expect(new TillPort({ dialect: "text" }).wait(30).show("12.56<0A>")).toBe("12.56|");
});

test("a cable that is plugged in again in mid-screen puts no tail over the screen before", () => {
  const till = new TillPort().send(`<0B>${OLD.join("")}`).wait(2000);
  expect(till.show("12.56")).toBe(`${row("", "9.50")}|${OLD[1]}`);
  expect(till.show(`<0B>12.56${" ".repeat(35)}`)).toBe("12.56|");
});

test("after a line error, text is ignored up to the next command, however long the silence", () => {
  const { show, wiring } = cd109();
  show(tillBytes("escpos", OLD));
  missInput(wiring.node.core, -1);
  wiring.run(2_000_000);
  expect(["Total 12.56", tillBytes("escpos", NEW)].map(show)).toEqual(["", "212.56"]);
});

test("but a till that never sends a command is read again after a silence", () => {
  const till = new TillPort().send(OLD.join(""));
  loseInput(till.port);
  expect(till.wait(TIMEOUT_MS).show(NEW.join(""))).toBe(NEW.join("|"));
});

test.each([0, 1])("a till with 7 data bits and parity %d lights nothing on a port for 8", (parity) => {
  const { show } = cd109();
  const withParity = (byte) => byte + 128 * (([...byte.toString(2)].filter(Number).length + parity) % 2);
  for (let n = 0; n < 60; n++)
    expect(show(bytes(`<0B>${saleScreen(n).join("")}`).map(withParity)), `screen ${n}`).toBe("");
  expect(show(tillBytes("escpos", NEW))).toBe("212.56");
});

test("a screen of random bytes lights nothing", () => {
  const { show } = cd109();
  let seed = 1;
  const noise = () => 0x20 + (((seed = (seed * 48_271) % 2_147_483_647) >> 8) % 0xe0);
  const shown = Array.from({ length: 200 }, () =>
    show(Uint8Array.from([0x0c, ...Array.from({ length: 40 }, noise)])),
  );
  expect(shown.filter(Boolean)).toEqual([]);
});

test("text that is mostly beyond ASCII is no garbage", () => {
  const { show } = cd109({ codePage: "cp866" });
  expect(show("<0C 8C AE AB AE AA AE AF A0 E1 E2 A5 E0 A8 A7 AE A2 A0 AD AD AE 88 92 8E 83 8E> 89.90")).toBe(
    "89.90",
  );
});
