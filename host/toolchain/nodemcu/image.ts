// Lays a program out as the image that pager.lua reads: a line of offsets, and then the chunks. They are
// the pager, the pages, start-up, and on the ESP8266 the installer of LFS and what it installs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { OFFSET_DIGITS } from "../../../firmware/nodemcu/slot-files";
import { PACKAGE_ROOT } from "../../support/package-root";
import { compileToBytecode } from "./bytecode";
import type { ChipName } from "./chips";
import { compileScript, type LuaProgram } from "./compile";
import { PAGES } from "./layout";
import { lfsImageOf } from "./lfs-image";

/** The heap that the pager keeps free: for compiling a page, and for the system. */
export const RESERVE_BYTES = 4 * 1024;
/** Compiling takes a few times the length of the source. */
const START_UP_CHUNK_BYTES = 512;

function joinUpTo(statements: string[], limit: number): string[] {
  const chunks = [""];
  for (const statement of statements)
    chunks.push(chunks.at(-1)!.length + statement.length > limit ? statement : chunks.pop() + statement);
  return chunks;
}

/** So that a firmware never takes the pages of another build for its own. */
function lfsModuleOf(pages: string[]): string {
  return `"pb${crc32(pages.join("")).toString(16)}"`;
}

/** Without a name, NodeMCU expects the image's date and its modules. */
export function lfsSourceOf(pages: string[]): string {
  const branches = pages.map((page, index) => `if page == ${index + 1} then\n${page}`);
  const name = lfsModuleOf(pages);
  return `if ... == ${name} then return function(page)\n${branches.join("else")}end end end return 0, { ${name} }`;
}

async function lfsChunks(pages: string[]): Promise<string[]> {
  const image = lfsImageOf(await compileToBytecode(lfsSourceOf(pages)));
  const installer = await compileScript("firmware/nodemcu/esp8266/lfs-installer", "esp8266");
  return [`do\n${installer}end\n`, `--${image.toString("hex")}\n`];
}

/** The constructor gives the table of pages its full size at once. */
function pagerFor(pages: string[], startUp: string[], hasLfs: boolean): string {
  const constants: Record<string, unknown> = {
    PAGES: pages.length,
    LAST_START_UP: pages.length + startUp.length,
    OFFSET_DIGITS,
    RESERVE_BYTES,
    HAS_LFS: hasLfs,
    LFS_MODULE: lfsModuleOf(pages),
  };
  const source = readFileSync(join(PACKAGE_ROOT, "firmware", "nodemcu", "pager.lua"), "latin1")
    .replace(/^ *(--.*)?\n|^ +/gm, "")
    .replace(/\b[A-Z_]+\b/g, (name) => String(constants[name] ?? name));
  return `${PAGES} = {${"nil,".repeat(pages.length)}false}\n${source}`;
}

export async function imageOf(program: LuaProgram, chip: ChipName): Promise<Uint8Array> {
  const { pages } = program;
  const startUp = joinUpTo(program.startUp, START_UP_CHUNK_BYTES);
  const lfs = chip === "esp8266" ? await lfsChunks(pages) : [];
  const chunks = [pagerFor(pages, startUp, lfs.length > 0), ...pages, ...startUp, ...lfs];
  const offsets = [OFFSET_DIGITS * (chunks.length + 1) + 1];
  for (const chunk of chunks) offsets.push(offsets.at(-1)! + chunk.length);
  const index = offsets.map((offset) => offset.toString(16).padStart(OFFSET_DIGITS, "0"));
  return Buffer.from(`${index.join("")}\n${chunks.join("")}`, "latin1");
}
