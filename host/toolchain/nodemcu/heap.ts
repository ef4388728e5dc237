// How much free heap a program needs at its peak, from the sizes in NodeMCU's lobject.h for a 32-bit chip.
import type { ChipName } from "./chips";
import type { LuaProgram } from "./compile";

/** What an ESP8266 has free at a bare prompt, at the least, by NodeMCU's FAQ. */
export const ESP8266_HEAP_BYTES = 40 * 1024;
/** What Lua itself has allocated there, by `collectgarbage("count")`. */
export const BARE_LUA_BYTES = 3800;

const TABLE_BYTES = 32;
const VALUE_BYTES: Record<ChipName, number> = { esp8266: 12, esp32: 8 };
/** On the ESP8266 only this much of a function is on the heap. */
const CLOSURE_BYTES = 20;
/** On the ESP32 a function also has a prototype, and code and constants that go with the length of its source. */
const COMPILED = { functionBytes: 160, bytesPerCharacter: 1.25 };
/** The starter, and later Lua's stack, the open files, the host's lines at the console, and the system. */
const WORKING_BYTES: Record<ChipName, number> = { esp8266: 8 * 1024, esp32: 24 * 1024 };
/** What `node.LFS.reload` takes besides a bit for each word of the image (app/lua/lflash.c), with the starter. */
const INSTALL_BYTES = 31 * 1024;

export function kilobytes(bytes: number): string {
  return `${(bytes / 1024).toFixed(1)} KB`;
}

/** The allocator rounds up to 8 bytes, and adds a header of 8. */
function blockBytes(bytes: number): number {
  return bytes > 0 ? Math.ceil(bytes / 8) * 8 + 8 : 0;
}

/** A constructor states its size with a mantissa of four bits. */
function roomFor(elements: number): number {
  const unit = 2 ** Math.max(0, Math.floor(Math.log2(elements)) - 3);
  return Math.ceil(elements / unit) * unit;
}

function codeBytes({ pages, functions }: LuaProgram, chip: ChipName): number {
  if (chip === "esp8266") return functions * blockBytes(CLOSURE_BYTES);
  return functions * COMPILED.functionBytes + Math.ceil(pages.join("").length * COMPILED.bytesPerCharacter);
}

/** What stays on the heap. */
export function settledBytes(program: LuaProgram, chip: ChipName): number {
  const tables = [...program.objectSizes, program.pages.length];
  return tables.reduce(
    (sum, elements) => sum + blockBytes(TABLE_BYTES) + blockBytes(VALUE_BYTES[chip] * roomFor(elements)),
    codeBytes(program, chip),
  );
}

export function peakBytes(program: LuaProgram, chip: ChipName): number {
  const runningBytes = settledBytes(program, chip) + WORKING_BYTES[chip];
  return chip === "esp8266" ? Math.max(runningBytes, INSTALL_BYTES) : runningBytes;
}
