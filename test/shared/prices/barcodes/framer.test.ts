import fc from "fast-check";
import { expect, test } from "vitest";
import { PRICES_DRIVER } from "../../../../shared/prices/driver";
import { checker } from "../checker";

const CODE = "4006381333931";
const ANSWER = "Highlighter Price 1.29";

test.each([
  `${CODE}\r`,
  `${CODE}\n`,
  `${CODE}\r\n`,
  `${CODE}\t`,
  `\x02${CODE}\x03`,
  `\x02${CODE}\r\n\x03\r`,
  `\0 ${CODE} \r\r`,
])("%j is one scan, however it is cut into chunks", (bytes) =>
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 20, maxLength: 20 }), (cuts) => {
      const { state, receive, wait } = checker();
      [...bytes].forEach((byte, at) => (receive(byte), cuts[at] && wait(60)));
      expect(wait(0)).toBe(ANSWER);
      expect([wait(500), state.scans]).toEqual([ANSWER, 1]);
    }),
    { numRuns: 15 },
  ),
);

test("silence ends a scan, later on a board that receives late", () => {
  for (const [board, ms] of [
    ["espruino-rp2040", 100],
    ["espruino-esp32", 200],
  ]) {
    const { send, wait, step } = checker({ board });
    send(CODE);
    expect(step()).toBe(ms * 1000);
    expect([wait(ms - 1), wait(1)]).toEqual(["", ANSWER]);
  }
});

test("a CR is data when framing by silence, and between STX and ETX", () => {
  const { state, send, wait } = checker({ scanner: { framing: "silence" } });
  send(`]d210A\rB\x1d010${CODE}\r\n`);
  expect([wait(100), state.scans]).toEqual([ANSWER, 1]);
  expect(checker().send("\x02x\r4011\x03")).toBe("Not found");
});

test("a missing ETX does not hold up later scans", () => {
  const { send, wait, scan } = checker();
  send(`\x02${CODE}\r`);
  expect([wait(100), scan("4011")]).toEqual([ANSWER, "Bananas Price 1.99"]);
});

test("framing by terminator waits through a pause, and gives up a scan that never ends", () => {
  const { send, wait } = checker({ scanner: { framing: "terminator" } });
  send("4006381");
  expect([wait(900), send("333931\r")]).toEqual(["", ANSWER]);
  send("4011");
  expect(wait(1000)).toBe("Scan again");
});

test("an over-long scan is dropped whole, and the next is read", () => {
  const { state, scan } = checker();
  const longest = `010${CODE}91`.padEnd(256, "x");
  expect(scan(longest)).toBe(ANSWER);
  expect([scan(`${longest}x`), scan("x".repeat(256) + CODE)]).toEqual(["Scan again", "Scan again"]);
  expect([scan(CODE), state.badScans]).toEqual([ANSWER, 2]);
});

test("a scan that lost bytes takes the last price down, even if its end was lost", () => {
  const { state, scan, send, wait } = checker();
  scan(CODE);
  send("40");
  PRICES_DRIVER.lose(state);
  expect(send("11\r")).toBe("Scan again");
  scan(CODE);
  wait(500);
  PRICES_DRIVER.lose(state);
  expect([wait(0), wait(100), scan(CODE)]).toEqual([ANSWER, "Scan again", ANSWER]);
});

test("of two scans in one chunk the last is answered", () => {
  expect(checker().send(`${CODE}\r5901234123457\r`)).toBe("Not found");
});
