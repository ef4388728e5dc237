// Builds the one file that an Espruino board runs as boot code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Board } from "../../../boards/board";
import type { CorePlan } from "../../../firmware/core";
import type { DriverPlan } from "../../../firmware/rp2040/driver";
import * as driverEntries from "../../../firmware/rp2040/entries";
import { Kind } from "../../../firmware/slots";
import * as stm32Entries from "../../../firmware/stm32/entries";
import type { Stm32Plan } from "../../../firmware/stm32/stm32-core";
import * as thumbEntries from "../../../firmware/thumb/entries";
import { OFFSET_MASK } from "../../../firmware/thumb/job-layout";
import { LONGEST_WAIT_US } from "../../../shared/base/waiting";
import { checkBoardLimits } from "../../config/board-limits";
import type { Configuration } from "../../config/configuration";
import { runsFromInterrupts } from "../../config/interrupts";
import { byteTimeUs } from "../../config/wiring";
import { messageOf, PolebridgeError } from "../../support/errors";
import { PACKAGE_ROOT } from "../../support/package-root";
import { planCore } from "../plan/core";
import { planDriver } from "../plan/rp2040";
import { planStm32 } from "../plan/stm32";
import { imagesOf, type Images } from "../images/images";
import { hasSmallPages, requireSlots, type SlotLayout } from "../images/layout";
import { bundle } from "../bundling/bundle";
import { optimize } from "./optimize";
import { SourceWriter } from "../bundling/source-writer";
import { checkSubset } from "./subset";
import { interpretedVariables } from "./variables";
import { compileToThumb, type ThumbImage } from "../thumb/compile";
import { ODDS_BYTES, Radix } from "../thumb/pack";

const BITS_PER_BUS_BYTE = 9;
const ARITHMETIC = { "shared/base/arithmetic": "firmware/espruino/arithmetic" };
const STM32_MODULES = {
  "firmware/espruino/clock": "firmware/espruino/stm32-clock",
  "firmware/espruino/sending": "firmware/espruino/stm32-sending",
};
/** How often a board that polls its UARTs does so while it sleeps. */
const POLL_INTERVAL_US = 5000;
/** What the loader and the JavaScript around a compiled core take while it is unpacked, with a margin. */
const SCRIPT_VARIABLES = 460;
const PIECE_BYTES = 1024;
/** A file's own in Storage, and the blank one that ends it. */
const FILE_HEADERS_BYTES = 64;
/** Input in a piece this large has filled the FIFO of a board that polls, which overflows without a flag. */
const SMALLEST_FIFO_BYTES = 32;
const CUT_INPUT = 'import { FLAT_BYTES, isCutOnStm32, watchForCuts } from "./firmware/espruino/cut-input";';

interface BuiltScript {
  code: string;
  /** How many it needs at its peak. */
  variables: number;
}

/** Told how many variables the firmware needs. It may throw. */
export type MemoryCheck = (variables: number) => void;

function base64(bytes: Uint8Array): string {
  return `"${Buffer.from(bytes).toString("base64")}"`;
}

/** Port and pin names come from the board's data, never from the user. */
function startCall({ ports, bus, board }: Configuration): string[] {
  const { polledFifoBytes, silentDataNack, thumb, isStm32 } = board.espruino!;
  const uarts = ports.map(({ name, baud, tx, rx, parity, dataBits }) => {
    const format = `${dataBits === 8 ? "" : `, bytesize: ${dataBits}`}${parity === "none" ? "" : `, parity: "${parity[0]}"`}`;
    return `{ device: ${name}, baud: ${baud}, options: { tx: ${tx}, rx: ${rx}${format} } }`;
  });
  const fastestUs = Math.min(
    ...ports.filter(({ role }) => role === "pos" || role === "scanner").map(byteTimeUs),
    1e6,
  );
  const fifoUs = polledFifoBytes * fastestUs;
  return [
    'import { start } from "./firmware/espruino/main";',
    CUT_INPUT,
    `start({
      uarts: [${uarts.join(", ")}],
      bus: ${bus && `{ device: ${bus.name}, options: { scl: ${bus.scl}, sda: ${bus.sda}, bitrate: ${bus.bitrateHz} } }`},
      busByteUs: ${bus && silentDataNack ? Math.floor((BITS_PER_BUS_BYTE * 1e6) / bus.bitrateHz) : 0},
      suspectBytes: ${thumb ? SMALLEST_FIFO_BYTES : "FLAT_BYTES"},
      mayBeCut: ${isStm32 ? "isCutOnStm32" : thumb ? "() => true" : "watchForCuts()"},
      longestSleepUs: ${fifoUs > 0 && fifoUs < 2 * POLL_INTERVAL_US ? Math.floor(fifoUs / 4) : LONGEST_WAIT_US},
    });`,
  ];
}

/** The script that the Thumb compiler takes. `create` makes its root from the plan. */
function bundleRoot(
  plan: object,
  [create, createdIn]: [name: string, path: string],
  [entries, entriesIn]: [module: object, path: string],
): Promise<string> {
  const writer = new SourceWriter((table) => `Uint8Array.of(${table.join()})`);
  const written = writer.write(plan);
  const names = Object.keys(entries).join(", ");
  return bundle(
    [
      `import { ${create} } from "./${createdIn}";`,
      `import { ${names} } from "./${entriesIn}";`,
      ...writer.preamble,
      `export const root = ${create}(${written});`,
      `export const entries = { ${names} };`,
    ],
    { "shared/base/store/store": "firmware/thumb/store" },
    {},
    "inline",
  );
}

export function bundleCore(plan: CorePlan): Promise<string> {
  return bundleRoot(plan, ["createCore", "firmware/core"], [thumbEntries, "firmware/thumb/entries"]);
}

export function bundleDriver(plan: DriverPlan): Promise<string> {
  return bundleRoot(
    plan,
    ["createDriver", "firmware/rp2040/driver"],
    [driverEntries, "firmware/rp2040/entries"],
  );
}

export function bundleStm32Core(plan: Stm32Plan): Promise<string> {
  return bundleRoot(
    plan,
    ["createStm32Core", "firmware/stm32/stm32-core"],
    [stm32Entries, "firmware/stm32/entries"],
  );
}

export async function compileCore(plan: CorePlan): Promise<ThumbImage> {
  return compileToThumb(await bundleCore(plan));
}

/** `unpack` names the function that is called once all pieces are in. */
function loadCalls({ head, packed, packedAt, end }: ThumbImage, unpack: string): string[] {
  const calls = [`loadPiece(0, atob(${base64(head)}));`];
  for (let at = 0; at < packed.length; at += PIECE_BYTES)
    calls.push(`loadPiece(${packedAt + at}, "${packed.slice(at, at + PIECE_BYTES)}");`);
  return [...calls, `${unpack}(${packedAt}, ${end}, ${ODDS_BYTES});`];
}

/** The peak comes while the image is unpacked. The pieces of its text have gone by then, and are smaller. */
function compiledVariables({ espruino }: Board, { size }: ThumbImage): number {
  return Math.ceil((size + ODDS_BYTES) / espruino!.variableBytes) + SCRIPT_VARIABLES;
}

function requireMemory({ title, espruino }: Board, needed: number): void {
  if (needed <= espruino!.variables) return;
  const remedy = "Use fewer displays, labels or `amounts.languages`, or a board with more memory.";
  throw new PolebridgeError(
    "NO_ROOM",
    `This needs ${needed} variables to start, and the ${title} has ${espruino!.variables}. ${remedy}`,
  );
}

function constantsOf({ size, entries }: ThumbImage): Record<string, string> {
  const offsets = Object.entries(entries).map(([name, offset]) => [`ENTRIES.${name}`, String(offset)]);
  return { IMAGE_BYTES: String(size), ...Object.fromEntries(offsets) };
}

function namesOfTheApi(): string[] {
  return [
    ...new Set(
      readFileSync(join(PACKAGE_ROOT, "firmware", "espruino", "espruino.d.ts"), "utf8").match(
        /\w+(?=\??(<\w+>)?[:(])/g,
      ),
    ),
  ];
}

/** Until the console is forced, Espruino may take the bytes of a data port for JavaScript. */
function pinConsole({ board, settings }: Configuration): string {
  return `E.setConsole("${settings.console ?? board.espruino!.console}",{force:true});`;
}

async function script(source: Promise<string>): Promise<string> {
  try {
    const code = `(function(){${optimize(await source, namesOfTheApi())}})();`;
    checkSubset(code);
    return code;
  } catch (error) {
    if (error instanceof PolebridgeError) throw error;
    throw new PolebridgeError("BUILD_FAILED", `The firmware did not build: ${messageOf(error)}`);
  }
}

/** The minifier writes ASCII only. Espruino takes any byte between quotes but NUL and a line feed. */
function unescapeLatin1(code: string): string {
  return code.replace(/\\x([7-9a-f][0-9a-f])/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** A job's number has no room for an offset beyond this. */
function requireJobOffsets({ end }: ThumbImage): void {
  if (end <= OFFSET_MASK) return;
  throw new PolebridgeError(
    "NO_ROOM",
    `This needs ${end} bytes of memory, and a main loop reaches ${OFFSET_MASK}. Use fewer displays, or espruino-rp2040 without \`interrupts: false\`.`,
  );
}

async function buildCompiled(configuration: Configuration, radix: Radix): Promise<BuiltScript> {
  const { isStm32 } = configuration.board.espruino!;
  const image = compileToThumb(
    await (isStm32 ? bundleStm32Core(planStm32(configuration)) : bundleCore(planCore(configuration))),
    radix,
  );
  requireJobOffsets(image);
  const source = bundle(
    [
      'import { loadCore, loadPiece } from "./firmware/espruino/compiled-core";',
      ...loadCalls(image, "loadCore"),
      ...startCall(configuration),
    ],
    {
      ...ARITHMETIC,
      ...(isStm32 && STM32_MODULES),
      "firmware/espruino/interpreted-core": "firmware/espruino/compiled-core",
    },
    constantsOf(image),
  );
  return {
    code: unescapeLatin1(await script(source)),
    variables: compiledVariables(configuration.board, image),
  };
}

async function buildInterruptDriven(configuration: Configuration): Promise<BuiltScript> {
  const image = compileToThumb(await bundleDriver(planDriver(configuration)));
  const source = bundle(
    [
      'import { loadPiece } from "./firmware/espruino/compiled-image";',
      'import { start } from "./firmware/espruino/interrupt-main";',
      ...loadCalls(image, "start"),
    ],
    {},
    constantsOf(image),
  );
  return { code: await script(source), variables: compiledVariables(configuration.board, image) };
}

async function buildInterpreted(configuration: Configuration): Promise<BuiltScript> {
  const plan = planCore(configuration);
  const writer = new SourceWriter((table) => `tableOf(${base64(table)})`);
  const written = writer.write(plan);
  const source = bundle(
    [
      'import { loadCore } from "./firmware/espruino/interpreted-core";',
      'import { tableOf } from "./firmware/espruino/loops";',
      ...writer.preamble,
      `loadCore(${written});`,
      ...startCall(configuration),
    ],
    {
      ...ARITHMETIC,
      "shared/base/bytes/loops": "firmware/espruino/loops",
      "shared/base/store/store": "firmware/espruino/store",
    },
  );
  const code = await script(source);
  return { code, variables: interpretedVariables(code, plan) };
}

/**
 * Leaves the cause of a failed start in `pbFailure`, for the host. Running out of memory cannot be caught,
 * and leaves it empty.
 */
function keepingFailure(code: string): string {
  return `pbFailure="";try{${code}delete global.pbFailure}catch(e){pbFailure=""+e;throw e}`;
}

async function buildIn(
  radix: Radix,
  configuration: Configuration,
  checkMemory?: MemoryCheck,
): Promise<string> {
  checkBoardLimits(configuration);
  const withLoop = configuration.board.espruino!.thumb ? buildCompiled : buildInterpreted;
  const build = runsFromInterrupts(configuration) ? buildInterruptDriven : withLoop;
  const { code, variables } = await build(configuration, radix);
  requireMemory(configuration.board, variables);
  checkMemory?.(variables);
  return pinConsole(configuration) + keepingFailure(code);
}

/** The firmware alone, for a slot, as Latin-1. It gets its settings and catalogue from `pbImage`. */
export function buildFirmware(configuration: Configuration, checkMemory?: MemoryCheck): Promise<string> {
  return buildIn(
    hasSmallPages(configuration.board) ? Radix.Printable : Radix.Latin1,
    configuration,
    checkMemory,
  );
}

export async function buildLoader(configuration: Configuration, slots: SlotLayout[]): Promise<string> {
  const loader = await script(
    bundle(
      [
        'import { offerSlots } from "./firmware/espruino/loader";',
        `offerSlots(${configuration.board.espruino!.storageAt ?? "process.memory().flash_code_start"});`,
      ],
      {},
      { SLOTS: JSON.stringify(slots) },
    ),
  );
  return `${pinConsole(configuration)}${loader}eval(pbImage(${Kind.Firmware}));`;
}

/** One self-contained file. Its images stand in a comment, which it reads from Storage as `.bootcde`. */
export async function buildEspruino(
  configuration: Configuration,
  images?: Images,
  checkMemory?: MemoryCheck,
): Promise<string> {
  const { settings, catalog } = images ?? (await imagesOf(configuration));
  const head = `${pinConsole(configuration)}//`;
  const read = (at: number, { length }: string): string =>
    length === 0 ? '""' : `require("Storage").read(".bootcde",${at},${length})||""`;
  const source = `function pbImage(k){return k==${Kind.Settings}?${read(head.length, settings)}:${read(head.length + settings.length, catalog)}}`;
  const firmware = await buildIn(Radix.Printable, configuration, checkMemory);
  const file = `${head}${settings}${catalog}\n${source}${firmware}\n`;
  // Where flash is scarce, a file may also use the room that the loader and the slots would take.
  const { board } = configuration;
  if (hasSmallPages(board) || file.length + FILE_HEADERS_BYTES > board.storageBytes)
    requireSlots(board, [firmware.length, settings.length, catalog.length]);
  return file;
}
