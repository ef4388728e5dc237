// The Lua builds, in real interpreters and on the model of NodeMCU. Nothing here has run on a chip.
import { interpreterFor } from "../../host/toolchain/nodemcu/interpreters";
import { AMPLE_HEAP_BYTES } from "../../host/simulation/nodemcu/model";
import { scanBytes } from "../../host/simulation/scan";
import { settle } from "../../host/simulation/simulation";
import { isInstalled, stockLua } from "../conformance/stock-lua";
import { measureAllocation } from "../firmware/nodemcu/allocation";
import { CHIPS, FETCH_EVERY_PAGE, nodemcu, ON_BUS } from "../firmware/nodemcu/board";
import { DIALECT_NAMES, DISPLAYS } from "../support/tills";

const UPDATES = 10_000;
const SALES = 10;
const HEAP_CASES = {
  "escpos to horter": { pos: { dialect: "escpos" } },
  "text to horter": { pos: { dialect: "text" } },
  "escpos to cd109 and horter": { pos: { dialect: "escpos" }, displays: [{ type: "cd109" }, ON_BUS] },
  "price checker with horter": { pos: undefined, scanner: {}, catalog: "examples/prices.csv" },
};

const kilobytes = (bytes) => `${(bytes / 1024).toFixed(1)} KB`;

/** Each dialect once, and the displays in turn. Fengari has no collector to ask. */
async function allocation(): Promise<string[]> {
  const displays = Object.entries({ ...DISPLAYS, bd202: { type: "bd202", ack: false } });
  const machines = [
    ["esp8266", await interpreterFor("esp8266")],
    ...(isInstalled("lua5.3") ? [["esp32", stockLua("lua5.3")]] : []),
  ];
  const lines = [];
  for (const [chip, interpreter] of machines)
    for (const [index, dialect] of DIALECT_NAMES.entries()) {
      const [name, display] = displays[(index + 3) % displays.length];
      const { allocatedBytes, sentBytes, instructionsAnUpdate } = await measureAllocation(
        chip,
        interpreter,
        dialect,
        display,
        UPDATES,
      );
      lines.push(
        `${chip}, ${dialect} to ${name}: ${allocatedBytes} bytes allocated in ${UPDATES} updates that sent ${sentBytes}; ${instructionsAnUpdate} instructions an update`,
      );
    }
  return lines;
}

async function useEsp8266(settings, options) {
  const { wiring, board, sell } = await nodemcu("esp8266", settings, options);
  const update = settings.scanner
    ? () => settle(wiring, wiring.send("scanner", scanBytes("4006381333931", wiring.configuration)))
    : sell;
  update(0);
  const { loads } = board;
  for (let n = 1; n <= SALES; n++) update(n);
  const measured = {
    usedBytes: board.usedBytes,
    lfsBytes: board.lfs?.bytes,
    loads: (board.loads - loads) / SALES,
  };
  board.evaluate(FETCH_EVERY_PAGE);
  return { ...measured, mostBytes: board.usedBytes };
}

async function heap(): Promise<string[]> {
  const lines = [];
  for (const [name, settings] of Object.entries(HEAP_CASES)) {
    const inLfs = await useEsp8266(settings, {});
    const inHeap = await useEsp8266(settings, { lfsBytes: 0, heapBytes: AMPLE_HEAP_BYTES });
    const paged = await useEsp8266(settings, { lfsBytes: 0 });
    lines.push(
      `esp8266, ${name}: ${kilobytes(inLfs.usedBytes)} of heap (${kilobytes(inLfs.mostBytes)} once every function has run) with ${kilobytes(inLfs.lfsBytes)} in LFS; without LFS it would need ${kilobytes(inHeap.usedBytes)}, and in 40 KB compiles ${Math.round(paged.loads)} pages an update`,
    );
  }
  return lines;
}

/** The pauses of a display that asks for 10 ms. */
async function timing(chip): Promise<string> {
  const { wiring, sell } = await nodemcu(chip, {
    displays: [ON_BUS, { type: "mcrs232a", frameGapUs: 10_000 }],
  });
  const gaps = [];
  let lastUs = -Infinity;
  wiring.fromBoard[1].listeners.push((byte, startUs, endUs) => {
    if (byte === 0xe7 && startUs - lastUs < 100_000) gaps.push(startUs - lastUs);
    lastUs = endUs;
  });
  for (let n = 0; n < SALES; n++) sell(n);
  const [least, most] = [Math.min(...gaps), Math.max(...gaps)].map((us) => (us / 1000).toFixed(1));
  return `${chip}, model: a gap of 10 ms lasts ${least} to ${most} ms, over ${gaps.length} gaps`;
}

export async function measureLua(): Promise<string[]> {
  const lines = await heap();
  for (const chip of CHIPS) lines.push(await timing(chip));
  return [...lines, ...(await allocation())];
}
