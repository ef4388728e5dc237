import { writeFileSync } from "node:fs";
import { buildEspruino, buildFirmware } from "../../host/toolchain/espruino/index";
import { configure } from "../../host/config/load";
import { hasRoomForUpdate } from "../../host/toolchain/images/layout";
import {
  idleGaps,
  latencies,
  memoryGrowth,
  priceList,
  saturate,
  scanLatencies,
} from "../emulated/rp2040/measures";
import { MISS_CYCLES } from "../emulated/rp2040/chip";
import { bootRp2040 } from "../emulated/rp2040/simulation";
import { DIALECT_NAMES, DISPLAYS } from "../support/tills";
import { traffic, TRAFFIC_NAMES } from "../support/traffic";

const I2C = DISPLAYS["horter-i2c"];
const CACHE = [
  ["", 0],
  [", cache estimate", MISS_CYCLES],
];
const ms = (us) => `${(us / 1000).toFixed(2)} ms`;

function describe({ lost, rightAtEnd, halfWritten, paintsPerSecond, violations }) {
  const end = rightAtEnd ? "right" : "WRONG";
  return `${lost} lost, ${halfWritten} half-written, ${violations.length} violations, ${end} last screen, ${paintsPerSecond.toFixed(1)} paints/s`;
}

export async function* saturation() {
  for (const dialect of DIALECT_NAMES)
    yield `${dialect} to horter-i2c: ${describe(await saturate({ dialect, display: I2C }))}`;
  for (const [label, missCycles] of CACHE)
    for (const [name, display] of Object.entries(DISPLAYS)) {
      const run = await saturate({ dialect: "escpos", display, missCycles });
      const between = Math.min(...run.gaps.filter((gapUs) => gapUs >= 5000));
      yield `escpos to ${name}${label}: ${describe(run)}${name === "horter" ? `; pause inside ${ms(run.longestInnerPauseUs)}, least gap ${ms(between)}` : ""}`;
    }
  for (const [name, display] of Object.entries(DISPLAYS))
    yield `animation to ${name}, cache estimate: ${describe(await saturate({ ...traffic("made-chromis-animation"), display, missCycles: MISS_CYCLES }))}`;
}

export async function* baud() {
  for (const [label, missCycles] of CACHE)
    for (const name of ["horter-i2c", "cdp"])
      for (const rate of [19_200, 38_400, 57_600])
        yield `${rate} baud to ${name}${label}: ${describe(await saturate({ dialect: "escpos", display: DISPLAYS[name], baud: rate, missCycles }))}`;
}

export async function* latency() {
  const checkouts = TRAFFIC_NAMES.filter((name) => name.endsWith("checkout")).map(traffic);
  for (const [label, missCycles] of CACHE)
    for (const [name, display] of Object.entries(DISPLAYS)) {
      const all = [];
      for (const checkout of checkouts) all.push(...(await latencies(display, checkout, missCycles)));
      yield `${name}${label}: at most ${ms(Math.max(...all))} over ${all.length} steps`;
    }
}

export async function* gaps() {
  const cases = [
    ...[100, 500, 1000, 5000].map((byteGapUs) => ({ type: "cdp", byteGapUs })),
    { type: "horter", byteGapUs: 1000 },
    { type: "mcrs232a", frameGapUs: 2000 },
  ];
  for (const [label, missCycles] of CACHE)
    for (const display of cases) {
      const wantedUs = display.byteGapUs ?? display.frameGapUs;
      const idle = await idleGaps(display, missCycles);
      const loaded = (await saturate({ dialect: "escpos", display, seconds: 3, missCycles })).gaps;
      yield `${JSON.stringify(display)}${label}: idle ${ms(Math.min(...idle) - wantedUs)} to ${ms(Math.max(...idle) - wantedUs)} late; loaded, at least ${ms(Math.min(...loaded) - wantedUs)} late`;
    }
}

export async function* memory() {
  const { before, after, shown } = await memoryGrowth(10_000);
  yield `${before} variables before 10,000 updates and ${after} after; the last shows as ${shown}`;
}

/** The Espruino Pico runs the same code as the RP2040, in variables of 13 bytes and not 14. */
export async function* pico() {
  const sizes = ["20x2", "16x2", "20x4", "40x2", "16x1", "24x2", "20x2", "8x2"];
  const eight = sizes.map((size, n) => ({ type: "horter", size, i2c: 0x60 + 2 * n }));
  const prices = { scanner: {}, catalog: "examples/prices.csv" };
  const cases = {
    "till, CDP": { pos: {}, displays: [DISPLAYS.cdp] },
    "till, CD109, one Horter": { pos: {}, displays: [DISPLAYS.cd109, eight[1]] },
    "till, scanner, one Horter": { pos: {}, ...prices, displays: [eight[1]] },
    "scanner, CD109, eight Horters": { ...prices, displays: [DISPLAYS.cd109, ...eight] },
    "till, BD-202, eight Horters": { pos: {}, displays: [DISPLAYS.bd202, ...eight] },
    "till, scanner, eight Horters": { pos: {}, ...prices, displays: eight },
    "till, CD109, eight Horters": { pos: {}, displays: [DISPLAYS.cd109, ...eight] },
  };
  for (const [name, settings] of Object.entries(cases)) {
    const configuration = configure({ board: "espruino-pico", ...settings });
    const { board } = await bootRp2040(settings, { usb: true });
    const variables = Math.ceil((Number(board.evaluate("print(process.memory().usage)")) * 14) / 13);
    const twice = hasRoomForUpdate(configuration.board, [
      (await buildFirmware(configuration)).length,
      0,
      settings.catalog ? 1 : 0,
    ]);
    yield `${name}: ${variables} variables (${Math.round(variables / 51)}%), ${(await buildEspruino(configuration)).length} bytes, ${twice ? "room" : "no room"} for an update`;
  }
}

export async function* scans(folder) {
  const { rows, csv } = priceList(2500);
  writeFileSync(`${folder}/prices.csv`, csv);
  for (const [label, missCycles] of CACHE) {
    const runs = await scanLatencies(`${folder}/prices.csv`, rows, missCycles);
    yield `2,500 products${label}: at most ${ms(Math.max(...runs.map(({ latencyUs }) => latencyUs)))}, ${runs.every(({ right }) => right) ? "all right" : "WRONG"}`;
  }
}
