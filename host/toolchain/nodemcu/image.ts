// Lays a program out as an image: a line of offsets, and then the chunks. The loader runs the first, which
// is the chip's entry.lua. The rest are the program: as source on the ESP32, and for LFS on the ESP8266.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { Reset } from "../../../firmware/nodemcu/esp8266/resets";
import { LFS_FILE, OFFSET_DIGITS } from "../../../firmware/nodemcu/slot-files";
import { PACKAGE_ROOT } from "../../support/package-root";
import { compileToBytecode } from "./bytecode";
import type { ChipName } from "./chips";
import type { LuaProgram } from "./compile";
import { UNUSED_LOCALS } from "./fixed-stack";
import { ESP32_RESERVE_BYTES } from "./heap";
import { PAGES } from "./layout";
import { lfsImageOf } from "./lfs-image";

/** Compiling takes a few times the length of the source. */
const CHUNK_BYTES = 1024;

/** Without comments and indentation, and with its constants filled in. */
function readLua(path: string, constants: Record<string, string | number>): string {
  return readFileSync(join(PACKAGE_ROOT, "firmware", "nodemcu", path), "latin1")
    .replace(/^ *(--.*)?\r?\n|^ +/gm, "")
    .replace(/\b[A-Z_]+\b/g, (name) => String(constants[name] ?? name));
}

function starterOf({ startPage }: LuaProgram): string {
  return readLua("starter.lua", { START_PAGE: startPage });
}

function fixedStack(): string {
  return readLua("esp8266/fixed-stack.lua", { UNUSED_LOCALS: Array(UNUSED_LOCALS).fill("_").join() });
}

/** A constructor gives a table its full size at once. Growing would need the old size and the new together. */
function setUpOf({ objects, pages }: LuaProgram): string[] {
  return [...objects, `${PAGES} = {${"nil,".repeat(pages.length)}}\n`];
}

/** A chunk for each page, and then those that make the objects. */
function esp32Chunks(program: LuaProgram): string[] {
  const chunks = [""];
  for (const statement of setUpOf(program))
    chunks.push(
      chunks.at(-1)!.length + statement.length > CHUNK_BYTES ? statement : chunks.pop() + statement,
    );
  const { pages } = program;
  const entry = readLua("esp32/entry.lua", {
    PAGES: pages.length,
    LAST_CHUNK: pages.length + chunks.length,
    RESERVE_BYTES: ESP32_RESERVE_BYTES,
    OFFSET_DIGITS,
  });
  return [entry + starterOf(program), ...pages, ...chunks];
}

/** Its one module is named by its contents, so that a firmware never takes another build's code for its own. */
export function lfsSourceOf(program: LuaProgram): { source: string; name: string } {
  // The objects come first, so that the table that links them is gone before the functions need the room.
  const statements = [fixedStack(), ...setUpOf(program), ...program.pages];
  const module = `local function build()\n${statements.join("")}end\n${starterOf(program)}`;
  const name = `"pb${crc32(module).toString(16)}"`;
  // Without a name, NodeMCU expects the image's date and its modules.
  return { source: `if ... == ${name} then return function()\n${module}end end return 0, { ${name} }`, name };
}

async function esp8266Chunks(program: LuaProgram): Promise<string[]> {
  const { source, name } = lfsSourceOf(program);
  const digits = lfsImageOf(await compileToBytecode(source)).toString("hex");
  const entry = readLua("esp8266/entry.lua", {
    LFS_MODULE: name,
    LFS_FILE: `"${LFS_FILE}"`,
    LFS_DIGITS: digits.length,
    WATCHDOG: Reset.Watchdog,
  });
  return [entry, `--${digits}\n`];
}

export async function imageOf(program: LuaProgram, chip: ChipName): Promise<Uint8Array> {
  const chunks = chip === "esp8266" ? await esp8266Chunks(program) : esp32Chunks(program);
  const offsets = [OFFSET_DIGITS * (chunks.length + 1) + 1];
  for (const chunk of chunks) offsets.push(offsets.at(-1)! + chunk.length);
  const index = offsets.map((offset) => offset.toString(16).padStart(OFFSET_DIGITS, "0"));
  return Buffer.from(`${index.join("")}\n${chunks.join("")}`, "latin1");
}
