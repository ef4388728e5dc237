import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LineSearch } from "../../../../host/devices/runtime/line-search";
import { findableFormats, FORMAT_NAMES } from "../../../../host/support/line-settings";
import { createFindings } from "../../../../shared/detect/findings";
import { RATES } from "../../../../shared/detect/line-setting";
import { frameOf } from "../../../support/measured-line";
import { saleScreen, tillBytes } from "../../../support/tills";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** What Linux gives a program: a byte with no stop bit is dropped, a break is a NUL, and parity is not checked. */
function readOnPort(sent, till, port) {
  const bits = [...sent].flatMap((byte) => frameOf(byte, till.format));
  const stopBit = port.parity === "none" ? 9 : 10;
  const read = [];
  for (let start = 0; start < bits.length; start++) {
    if (bits[start] === 1 || bits[start - 1] === 0) continue;
    const placeOf = (bit) => Math.floor(start + ((bit + 0.5) * till.baud) / port.baud);
    const level = (bit) => bits[placeOf(bit)] ?? 1;
    if (level(0) === 1) continue;
    const byte = [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, bit) => sum + (level(bit + 1) << bit), 0);
    if (level(stopBit) === 1 || byte === 0) read.push(byte);
    start = placeOf(stopBit);
  }
  return Uint8Array.from(read);
}

function searching(pos = { parity: "none", dataBits: 8 }) {
  const findings = createFindings();
  let port;
  let delivered = [];
  const search = new LineSearch(findings, findableFormats(pos), {
    setLine: (line) => (port = line),
    deliver: (bytes) => delivered.push(...bytes),
    spoil: () => (delivered = []),
    restart: () => (delivered = []),
  });
  /** "right", "nothing", or "wrong". */
  const sell = (n, till) => {
    const sent = tillBytes("escpos", saleScreen(n));
    const read = readOnPort(sent, till, port);
    delivered = [];
    if (read.length > 0) search.receive(read);
    vi.advanceTimersByTime(1000);
    return delivered.length === 0 ? "nothing" : sent.equals(Buffer.from(delivered)) ? "right" : "wrong";
  };
  return {
    search,
    sell,
    found: () => ({ baud: findings.line.baud, format: FORMAT_NAMES[findings.line.format] }),
  };
}

test.each(RATES)("finds %d baud in every format within 20 screens, and passes nothing on before", (baud) => {
  for (const format of FORMAT_NAMES) {
    const { sell, found } = searching();
    const outcomes = Array.from({ length: 20 }, (_, n) => sell(n, { baud, format }));
    expect([format, outcomes.at(-1), outcomes.includes("wrong"), found()]).toEqual([
      format,
      "right",
      false,
      { baud, format },
    ]);
  }
});

test.each(["8N1", "7E1", "7O1"])("the first screen at 9600 baud, %s, is not lost", (format) => {
  expect(searching().sell(1, { baud: 9600, format })).toBe("right");
});

test("one bad burst does not end a setting, and a till that has changed is found again", () => {
  const { sell, found } = searching();
  const [first, second] = [9600, 19_200].map((baud) => ({ baud, format: "8N1" }));
  expect([sell(1, first), sell(2, second), sell(3, first)]).toEqual(["right", "nothing", "right"]);
  for (let n = 4; n < 12; n++) sell(n, second);
  expect([sell(12, second), found()]).toEqual(["right", second]);
});

test("a parity that is configured stays, and answers get it", () => {
  const { search, sell } = searching({ parity: "even", dataBits: 7 });
  expect(sell(1, { baud: 9600, format: "7E1" })).toBe("right");
  expect([...search.encode(Uint8Array.of(0x06, 0x15))]).toEqual([0x06, 0x95]);
  expect(searching({ parity: "odd", dataBits: 7 }).sell(1, { baud: 9600, format: "7E1" })).toBe("nothing");
});
