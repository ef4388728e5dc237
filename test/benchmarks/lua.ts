// The Lua builds, in real interpreters and on the model of NodeMCU. Nothing here has run on a chip.
import { interpreterFor } from "../../host/toolchain/nodemcu/interpreters";
import { kilobytes } from "../../host/toolchain/nodemcu/heap";
import { isInstalled, stockLua } from "../conformance/stock-lua";
import { measureAllocation } from "../firmware/nodemcu/allocation";
import { CHIPS, nodemcu, ON_BUS } from "../firmware/nodemcu/board";
import { DIALECT_NAMES, DISPLAYS } from "../support/tills";

const UPDATES = 10_000;
const SALES = 10;
const HEAP_CASES = {
  "escpos to horter": { pos: { dialect: "escpos" } },
  "text to horter": { pos: { dialect: "text" } },
  "escpos to cd109 and horter": { pos: { dialect: "escpos" }, displays: [{ type: "cd109" }, ON_BUS] },
  "price checker with horter": { pos: undefined, scanner: {}, catalog: "examples/prices.csv" },
};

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

async function heap(): Promise<string[]> {
  const lines = [];
  for (const [name, settings] of Object.entries(HEAP_CASES)) {
    const [esp8266, esp32] = [await nodemcu("esp8266", settings), await nodemcu("esp32", settings)];
    const { usedBytes, flashStore } = esp8266.board;
    lines.push(
      `${name}: the ESP8266 needs ${kilobytes(esp8266.heapBytes)} of heap, and uses ${kilobytes(usedBytes)} on the model with ${kilobytes(flashStore.image.bytes)} in LFS; the ESP32 needs ${kilobytes(esp32.heapBytes)}`,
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
