import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detect, SAMPLE_BYTES, sampleOf } from "../../../../host/capture/analysis/detect";
import { posSettingsOf } from "../../../../host/capture/analysis/pos-settings";
import { saleScreen, tillBytes } from "../../../support/tills";
import { bytes, traffic, TRAFFIC_NAMES } from "../../../support/traffic";

const look = (...steps) => detect(steps, posSettingsOf({}));
const sale = (dialect) =>
  Buffer.concat(Array.from({ length: 8 }, (_, n) => tillBytes(dialect, saleScreen(n))));

/** What a UART reads when it runs at `ratio` times the sender's rate. */
function misread(sent, ratio) {
  const bits = [...sent].flatMap((byte) => [
    0,
    ...Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1),
    1,
  ]);
  const read = [];
  for (let start = 0; start < bits.length; start++) {
    if (bits[start] === 1 || bits[start - 1] === 0) continue;
    const level = (bit) => bits[Math.floor(start + (bit + 1.5) / ratio)] ?? 1;
    read.push([0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, bit) => byte + (level(bit) << bit), 0));
    start = Math.floor(start + 9.5 / ratio);
  }
  return Uint8Array.from(read);
}

test.each(TRAFFIC_NAMES)("finds the dialect of %s", async (name) => {
  const { dialect, steps } = traffic(name);
  expect(await look(...steps.map(({ bytes }) => bytes))).toMatchObject({ verdict: "found", dialect });
});

test.each([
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
])("finds %s in a sale", async (dialect) =>
  expect(await look(sale(dialect))).toMatchObject({ verdict: "found", dialect }),
);

test.each([
  ["cdp", "<1B 56 0C>Total<1F 24 01 02>1.00"],
  ["cd109", "<1B 3D 02 0C 0B 1B>QA12.50   <0D>"],
  ["escpos", `<0C>Total<1F 24 01 02>1.00<1B 3D 01>${"A line of the receipt<0A>".repeat(20)}<1B 3D 02>`],
  ["text", "<8C AE AB AE AA AE> 89.90<0D 0A 88 E2 AE A3 AE> 89.90<0D 0A>"],
])("finds %s in %s", async (dialect, input) => {
  expect(await look(bytes(input))).toMatchObject({ verdict: "found", dialect });
});

test("gives reasons, and names the dialects that read alike", async () => {
  const { reason, ranking } = await look(sale("logic-controls"));
  expect(reason).toContain("utc");
  expect(ranking[0].reasons[0]).toContain('16 x "Cursor to a cell, as two digits"');
  expect(ranking.find(({ dialect }) => dialect === "cd109").reasons[1]).toMatch(
    /^\d+ unknown bytes, first 11/,
  );
});

test.each([
  "",
  "Hello",
  "Only text, and no commands at all",
  "<0C>",
  "Whole milk<10 14>Subtotal<0D 0A>Rye bread<0D 0A>Total<10 28>",
])("cannot tell from %j", async (input) => {
  const detection = await look(bytes(input));
  expect(detection.verdict).toBe("undecided");
  expect(detection.dialect).toBeUndefined();
});

test("finds no dialect in noise", async () => {
  for (const noise of fc.sample(fc.noBias(fc.uint8Array({ minLength: 100, maxLength: 1000, size: "max" })), {
    seed: 11,
    numRuns: 12,
  }))
    expect((await look(noise)).verdict).not.toBe("found");
});

const recording = (name) => Buffer.concat(traffic(name).steps.map(({ bytes }) => bytes));

describe.each([
  ...["escpos", "aedex", "mcrs232a"].map((dialect) => [dialect, sale(dialect)]),
  ...["pyposdisplay-bixolon-checkout", "made-dsp800-checkout"].map((name) => [name, recording(name)]),
])("%s", (_, sent) => {
  test.each([
    [4, "lower"],
    [2, "lower"],
    [0.5, "higher"],
    [0.25, "higher"],
  ])("read at %d times its rate is a wrong baud rate", async (ratio, advice) => {
    expect(await look(misread(sent, ratio))).toMatchObject({
      verdict: "wrong-baud",
      reason: expect.stringContaining(`Try a ${advice}`),
    });
  });
});

test("seven data bits with even parity are told from a wrong rate", async () => {
  const withParity = sale("escpos").map(
    (byte) => byte + 128 * (byte.toString(2).replaceAll("0", "").length % 2),
  );
  expect(await look(withParity)).toMatchObject({
    verdict: "wrong-format",
    reason: expect.stringContaining("parity=even"),
  });
});

test("takes only a sample of an endless capture", async () => {
  function* endless() {
    for (;;) yield new Uint8Array(1000);
  }
  expect((await sampleOf({ steps: [[new Uint8Array(5)], endless()] })).map(({ length }) => length)).toEqual([
    5,
    SAMPLE_BYTES - 5,
  ]);
});
