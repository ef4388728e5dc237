// Whether the Espruino that answers can run a configuration. `flash` asks before it writes anything.
import { BOARDS } from "../../../boards/index";
import { cutsInput, FIRST_WITHOUT_CUTS, PIECE_BYTES, rankOf } from "../../../firmware/espruino/versions";
import type { Configuration } from "../../config/configuration";
import { byteTimeUs } from "../../config/wiring";
import { PolebridgeError } from "../../support/errors";

/** The first with `catch` that names no error, which the firmware has. */
const OLDEST_VERSION = "2v20";

export interface Environment {
  id: string;
  version: string;
  console: string;
  variables: number;
  storageBytes: number;
  /** Only on ARM. */
  storageAt?: number;
}

/** Gives the `Environment`. A version that is too old must still be able to say so. */
export const ENVIRONMENT =
  "{id:process.env.BOARD,version:process.version,console:''+(E.getConsole&&E.getConsole()),variables:process.memory(false).total,storageBytes:process.env.STORAGE,storageAt:process.memory(false).flash_code_start}";

const HOW_TO_MOVE = [
  "runs Espruino, and `board: rp2040` replaces Espruino. The wiring stays as it is. To move this board:",
  "  1. Unplug it.",
  "  2. Hold its BOOTSEL button while you plug it in again.",
  "  3. Run `polebridge flash` with this configuration again, and without --port.",
  "To keep Espruino, set `board: espruino-rp2040`.",
].join("\n");

export function isOnRp2040({ id }: Pick<Environment, "id">): boolean {
  return id === BOARDS["espruino-rp2040"].espruino!.id;
}

function wrongBoard({ id }: Environment, { board }: Configuration): string | undefined {
  if (board.espruino?.id === id) return undefined;
  if (board.platform === "rp2040" && isOnRp2040({ id })) return HOW_TO_MOVE;
  const name = Object.entries(BOARDS).find(([, other]) => other.espruino?.id === id)?.[0];
  const remedy = name ? `Set \`board: ${name}\`, or use another port.` : "That board is not supported.";
  return `is Espruino on ${id}, and the configuration is for the ${board.title}. ${remedy}`;
}

function tooOld({ version }: Environment): string | undefined {
  if (rankOf(version) >= rankOf(OLDEST_VERSION)) return undefined;
  return `has Espruino ${version}, and the firmware needs ${OLDEST_VERSION} or later. Update Espruino.`;
}

/** Where input is handed over late, a fast till's screens are too long for one piece, and would all be lost. */
function losesScreens({ version }: Environment, { board, ports }: Configuration): string | undefined {
  const till = ports.find(({ role }) => role === "pos");
  if (!till || !cutsInput(version) || PIECE_BYTES * byteTimeUs(till) > board.receiveLatencyUs)
    return undefined;
  return `has Espruino ${version}, which drops input from a till at ${till.baud} baud. Install ${FIRST_WITHOUT_CUTS} or later, or set the till to 4800 baud or less.`;
}

function smallStorage({ storageBytes }: Environment, { board }: Configuration): string | undefined {
  if (storageBytes >= board.storageBytes) return undefined;
  return `has an Espruino with ${storageBytes} bytes of Storage, and the firmware needs ${board.storageBytes}. Update Espruino.`;
}

function wrongConsole({ console }: Environment, { board, settings }: Configuration): string | undefined {
  if (console === (settings.console ?? board.espruino!.console)) return undefined;
  const remedy =
    console === "Telnet" || console === "Bluetooth"
      ? `Set \`console: ${console}\``
      : "Remove `console`, or connect through it";
  return `is reached through ${console}, and the firmware would take the console away from there. ${remedy}.`;
}

export function checkEnvironment(path: string, environment: Environment, configuration: Configuration): void {
  for (const check of [wrongBoard, tooOld, losesScreens, smallStorage, wrongConsole]) {
    const fault = check(environment, configuration);
    if (fault !== undefined) throw new PolebridgeError("WRONG_BOARD", `${path} ${fault}`);
  }
}

export function checkVariables(path: string, { id, variables }: Environment, needed: number): void {
  if (needed <= variables) return;
  const remedy =
    id === BOARDS["espruino-esp32"].espruino!.id
      ? "Type ESP32.enableBLE(false) at its console, which frees about 1800, or use fewer displays."
      : "Use fewer displays or labels, or a default build of Espruino.";
  throw new PolebridgeError(
    "NO_ROOM",
    `This needs ${needed} variables, and the Espruino on ${path} has ${variables}. ${remedy}`,
  );
}
