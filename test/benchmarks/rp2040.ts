import { writeFileSync } from "node:fs";
import {
  EIGHT_HORTERS,
  EVERY_DISPLAY,
  idleGaps,
  memoryGrowth,
  playSlowly,
  priceList,
  saturate,
  scanLatencies,
} from "../emulated/rp2040/measures";
import { DIALECT_NAMES } from "../support/tills";
import { traffic, TRAFFIC_NAMES } from "../support/traffic";
import { describe, describeLateness } from "./describe";

const I2C = EVERY_DISPLAY["horter-i2c"];
const GAPS = [
  ...[50, 500, 5000].map((byteGapUs) => ({ type: "cdp", byteGapUs })),
  { type: "horter", baud: 57_600, byteGapUs: 50 },
  { type: "horter", byteGapUs: 1000 },
  ...[50, 2000].map((frameGapUs) => ({ type: "mcrs232a", frameGapUs })),
];
/** A saturated line gives a new screen every 100 ms, so with these gaps one is always waiting. */
const GAPS_BETWEEN_PAINTS = [EVERY_DISPLAY.horter, I2C].map((display) => ({
  ...display,
  frameGapUs: 150_000,
}));

const most = (values) => `at most ${Math.ceil(Math.max(...values))} us of ${values.length}`;

function pricesIn(folder) {
  const { rows, csv } = priceList(2500);
  writeFileSync(`${folder}/prices.csv`, csv);
  return { rows, file: `${folder}/prices.csv` };
}

async function* gapLines(displays, host) {
  for (const display of displays) {
    const idle = GAPS_BETWEEN_PAINTS.includes(display)
      ? undefined
      : await idleGaps(display, { host, stepUs: 500_000 });
    const run = await saturate({ displays: [display], seconds: host ? 1.5 : 2, host });
    const gaps = GAPS_BETWEEN_PAINTS.includes(display)
      ? run.gaps.filter((gapUs) => gapUs > 0.1)
      : run.gapsInPaints;
    const whenIdle = idle ? `idle ${describeLateness(idle, display)}; ` : "";
    yield `${JSON.stringify(display)}: ${whenIdle}loaded ${describeLateness(gaps, display)}; ${describe(run)}`;
  }
}

async function latencyLine(name, checkouts, host) {
  const runs = [];
  for (const checkout of checkouts) runs.push(await playSlowly(EVERY_DISPLAY[name], checkout, { host }));
  const afterRepliesUs = runs.flatMap((run) => run.afterRepliesUs);
  const afterAck = afterRepliesUs.length > 0 ? `; after an ACK ${most(afterRepliesUs)}` : "";
  const afterHoldUs = runs.flatMap((run) => run.afterHoldUs);
  const afterHold = afterHoldUs.length > 0 ? `; after the hold ${most(afterHoldUs)}` : "";
  return `${name}: after the quiet time ${most(runs.flatMap((run) => run.firstBytesUs))}${afterHold}${afterAck}`;
}

async function scanLine(prices, name, host) {
  const runs = await scanLatencies(prices, EVERY_DISPLAY[name], { host });
  return `scans to ${name}: ${most(runs.map((run) => run.latencyUs))}, ${runs.every((run) => run.right) ? "all right" : "WRONG"}`;
}

export async function* dialects() {
  for (const dialect of DIALECT_NAMES)
    yield `${dialect} to horter-i2c: ${describe(await saturate({ dialect, displays: [I2C] }))}`;
}

export async function* displays(folder) {
  yield `eight Horters: ${describe(await saturate({ displays: EIGHT_HORTERS }))}`;
  yield `with a scanner: ${describe(await saturate({ displays: [I2C], prices: pricesIn(folder) }))}`;
  for (const [name, display] of Object.entries(EVERY_DISPLAY)) {
    if (display === I2C) continue;
    const run = await saturate({ displays: [display] });
    yield `${name}: ${describe(run)}${run.afterRepliesUs.length > 0 ? `; after an ACK ${most(run.afterRepliesUs)}` : ""}`;
  }
}

export async function* baud() {
  const baud = 921_600;
  yield `escpos to horter-i2c: ${describe(await saturate({ baud, displays: [I2C] }))}`;
  yield `escpos to a CD109 and eight Horters: ${describe(await saturate({ baud, seconds: 1, displays: [EVERY_DISPLAY.cd109, ...EIGHT_HORTERS] }))}`;
  for (const dialect of DIALECT_NAMES.filter((name) => name !== "escpos"))
    yield `${dialect} to horter-i2c: ${describe(await saturate({ dialect, baud, seconds: 0.5, displays: [I2C] }))}`;
}

/** Every checkout to a Horter on I2C, and two of them to each other display. */
export async function* latency(folder) {
  const checkouts = TRAFFIC_NAMES.filter((name) => name.endsWith("checkout")).map(traffic);
  const two = ["lcdproc-escpos-checkout", "pyposdisplay-bixolon-checkout"].map(traffic);
  for (const name of Object.keys(EVERY_DISPLAY))
    yield await latencyLine(name, EVERY_DISPLAY[name] === I2C ? checkouts : two, false);
  for (const name of ["horter-i2c", "cd109"]) yield await scanLine(pricesIn(folder), name, false);
}

export function gaps() {
  return gapLines([...GAPS, ...GAPS_BETWEEN_PAINTS], false);
}

/** One of each measure again, while a host is at work on the console. */
export async function* host(folder) {
  const prices = pricesIn(folder);
  yield `with a scanner: ${describe(await saturate({ displays: [I2C], prices, seconds: 3, host: true }))}`;
  yield* gapLines([GAPS[0], GAPS[3]], true);
  const { dialect, steps } = traffic("pyposdisplay-bixolon-checkout");
  yield await latencyLine("bd202", [{ dialect, steps }], true);
  const runs = await scanLatencies(prices, I2C, { host: true, scans: 8 });
  yield `scans to horter-i2c: ${most(runs.map((run) => run.latencyUs))}`;
}

/** With `interrupts: false`. */
export async function* loop() {
  const more = { interrupts: false };
  for (const baud of [9600, 19_200]) {
    const { lost, halfWritten } = await saturate({ displays: [I2C], baud, seconds: 2, more });
    yield `${baud} baud to horter-i2c: ${lost} lost, ${halfWritten} half-written`;
  }
  const display = { type: "cdp", byteGapUs: 5000 };
  const { firstBytesUs } = await playSlowly(I2C, traffic("pyposdisplay-bixolon-checkout"), { more });
  yield `after the quiet time ${most(firstBytesUs)}`;
  yield `${JSON.stringify(display)}: idle ${describeLateness(await idleGaps(display, { more, stepUs: 500_000 }), display)}`;
}

export async function* memory() {
  const { before, after, shown } = await memoryGrowth(1000);
  yield `${before} variables before 1,000 updates and ${after} after; the last shows as ${shown}`;
}
