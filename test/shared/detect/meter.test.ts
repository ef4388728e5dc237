import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { RATES } from "../../../shared/detect/line-setting";
import { FORMAT_NAMES, MeasuredLine } from "../../support/measured-line";
import { saleScreen, tillBytes } from "../../support/tills";
import { bytes } from "../../support/traffic";

const POS = { dialect: "escpos", baud: "auto" };
const USUAL = { baud: 9600, format: "8N1", isInverted: false };
const BLANK = " ".repeat(40);

const sell = (line, n, setting) => line.send(tillBytes("escpos", saleScreen(n)), setting);
const screenOf = (n) => saleScreen(n).join("");
const sample = (values, seed, numRuns) => fc.sample(fc.noBias(values), { seed, numRuns });

function selling(setting = USUAL) {
  const line = new MeasuredLine(POS);
  sell(line, 1, setting);
  return line;
}

test.each(RATES)(
  "finds %d baud in every format and polarity, and shows the screen that it learnt them from",
  (baud) => {
    for (const format of FORMAT_NAMES)
      for (const isInverted of [false, true]) {
        const setting = { baud, format, isInverted };
        const line = selling(setting);
        expect([line.setting, line.screens]).toEqual([setting, [screenOf(1)]]);
        expect(sell(line, 2, setting)).toBe(screenOf(2));
        expect(new MeasuredLine(POS, line.finder.keeper.kept).setting).toEqual(setting);
      }
  },
);

test.each([
  ["is 2 % fast", { baud: 1.02 * 115_200 }],
  ["is 2 % slow", { baud: 0.98 * 115_200 }],
  ["has a slow level shifter", { skew: 0.25 }],
  ["pauses after each byte", { gapUs: 3000 }],
])("finds a till that %s", (_, fault) => {
  for (const format of FORMAT_NAMES) {
    const line = selling({ baud: 115_200, format, ...fault });
    expect([line.setting, line.screen]).toEqual([{ ...USUAL, baud: 115_200, format }, screenOf(1)]);
  }
});

test("a second stop bit is no parity bit", () => {
  expect(selling({ baud: 9600, format: "8N2" }).setting).toEqual(USUAL);
  expect(selling({ baud: 9600, format: "7E2" }).setting.format).toBe("7E1");
});

test("bytes that fit two formats prove neither", () => {
  const line = new MeasuredLine(POS);
  // Each of these has an odd number of ones, as in 7O1.
  line.send(bytes("<0B>   Tag 12478   "), USUAL);
  expect([line.setting.baud, line.screens]).toEqual([0, []]);
});

test("bursts that are too short add up", () => {
  const line = new MeasuredLine(POS);
  for (const piece of ["<1B 40>", "<0C>"]) line.send(bytes(piece), USUAL);
  expect(line.setting.baud).toBe(0);
  expect(line.send(bytes("Tea 1.20"), USUAL).trim()).toBe("Tea 1.20");
});

describe.each([
  USUAL,
  { baud: 1200, format: "8N1", isInverted: false },
  { baud: 115_200, format: "8O1", isInverted: false },
  { baud: 19_200, format: "7E1", isInverted: true },
])("a till at $baud baud, $format", (first) => {
  test("may change to any other setting: the display is blank or right, and right by the second screen", () => {
    const others = [1200, 9600, 14_400, 19_200, 115_200].flatMap((baud) =>
      FORMAT_NAMES.map((format) => ({ ...first, baud, format })),
    );
    for (const next of [...others, { ...first, isInverted: !first.isInverted }]) {
      const line = selling(first);
      line.screens.length = 0;
      sell(line, 2, next);
      expect([sell(line, 3, next), line.setting]).toEqual([screenOf(3), next]);
      expect([BLANK, screenOf(2), screenOf(3)], JSON.stringify(next)).toEqual(
        expect.arrayContaining(line.screens),
      );
    }
  });

  test.each([
    [
      "noise",
      (line) =>
        sample(fc.array(fc.integer({ min: 2, max: 900 }), { minLength: 150, maxLength: 150 }), 3, 12).forEach(
          (pulses) => line.toggle(pulses),
        ),
    ],
    [
      "a cable that is replugged",
      (line) => line.toggle([10, 300, 40, 2000, 15, 900_000, 700, 35, 5000, 120]),
    ],
    [
      "random bytes at other rates",
      (line) =>
        sample(fc.uint8Array({ minLength: 80, maxLength: 80 }), 5, RATES.length).forEach((noise, at) =>
          line.send(noise, { ...first, baud: RATES[at], format: "8N1" }),
        ),
    ],
    [
      "a printer's picture",
      (line) => line.send(bytes(`<1D 76 30 00 08 00 08 00>${"<00 FF F0 0F AA 55 CC 33>".repeat(8)}`), first),
    ],
  ])("keeps its setting through %s", (_, disturb) => {
    const line = selling(first);
    const { kept } = line.finder.keeper;
    disturb(line);
    line.run(600_000);
    expect([line.setting, line.finder.keeper.kept]).toEqual([first, kept]);
    expect(sell(line, 2, first)).toBe(screenOf(2));
  });
});

test("spikes that the UART passes over leave the screen up", () => {
  const line = selling();
  line.toggle(Array.from({ length: 60 }, (_, n) => (n % 2 === 0 ? 400 : 3)));
  expect(line.screens).toEqual([screenOf(1)]);
});

test("the end of a screen whose start was missed is not shown", () => {
  for (let missed = 1; missed < 12; missed++) {
    const line = new MeasuredLine(POS);
    line.toggle([10, 30], 100);
    line.send(bytes("Rye bread and buns  Total         212.56").subarray(missed), USUAL);
    expect([line.setting, line.screen]).toEqual([USUAL, BLANK]);
  }
});

test("a burst that is enough to find a setting is too little to give one up", () => {
  const burst = bytes("<0C>Tea 1.2");
  const other = { ...USUAL, baud: 19_200 };
  const [fresh, settled] = [new MeasuredLine(POS), selling()];
  for (const line of [fresh, settled]) line.send(burst, other);
  expect([fresh.setting, settled.setting]).toEqual([other, USUAL]);
});
