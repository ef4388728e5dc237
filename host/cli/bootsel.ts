// Installs on a Raspberry Pi Pico through its boot ROM, which alone can write the resident part.
import { Option } from "commander";
import { join } from "node:path";
import { listCandidates } from "../devices/adapter/candidates";
import { openConsole } from "../devices/adapter/connect";
import type { Device } from "../devices/adapter/device";
import type { InstallOptions } from "../devices/adapter/install";
import {
  copyToDrive,
  DRIVE_NAME,
  findBootDrive,
  mountingAdvice,
  placesOfDrives,
  UF2_NAME,
} from "../devices/boot-drive";
import type { Link } from "../devices/link";
import { Rp2040Device } from "../devices/rp2040/device";
import { isPortFailure } from "../devices/serial/port";
import { shellWord } from "../setup/starter-files";
import { messageOf, PolebridgeError } from "../support/errors";
import { keyOfFile } from "../support/real-name";
import { sleep } from "../support/time";
import { buildRp2040Uf2 } from "../toolchain/rp2040/index";
import { withProgress } from "./adapter-options";
import { installAndReport, reportRunning, type Installation } from "./installing";
import { printLines, warn } from "./output";
import { saveFiles } from "./saved-copies";

/** Windows takes some seconds to set up a device that it has not seen before. */
const APPEARANCE_LIMIT_MS = 20_000;
const POLL_MS = 250;
const GREETING_LIMIT_MS = 1000;

/** What the user has named of the board. The rest is searched for. */
export interface Place {
  port?: string;
  drive?: string;
  /** How long its drive or its port may take to appear. */
  limitMs?: number;
}

export function driveOption(): Option {
  return new Option(
    "--drive <folder>",
    "rp2040: the board's drive in BOOTSEL mode; default: found by itself",
  );
}

export async function findDrive({ drive }: Place): Promise<string | undefined> {
  return findBootDrive(drive === undefined ? await placesOfDrives() : [drive]);
}

/** Gives nothing once the time is up. */
async function awaitResult<Result>(
  attempt: () => Promise<Result | undefined>,
  { limitMs = APPEARANCE_LIMIT_MS }: Place,
): Promise<Result | undefined> {
  const deadline = performance.now() + limitMs;
  for (;;) {
    const result = await attempt();
    if (result !== undefined || performance.now() > deadline) return result;
    await sleep(POLL_MS);
  }
}

/** Gives true once the board that has just started answers, and has been reported. */
async function reportIfStarted(port: string): Promise<true | undefined> {
  const link = await openConsole(port);
  try {
    const device = await Rp2040Device.greet(link, GREETING_LIMIT_MS);
    if (device) await reportRunning(link, device);
    return device && true;
  } finally {
    await link.close();
  }
}

/** `others` are the ports that were there while the board was a drive, and so are not its own. */
async function confirmStart(others: string[], place: Place): Promise<void> {
  const isNew = (name: string): boolean => !others.includes(keyOfFile(name));
  let cause = "Its serial port was not found.";
  const isRunning = await awaitResult(async () => {
    const links = (await listCandidates()).filter(({ role }) => role === "link").map(({ path }) => path);
    const port = [...links, ...(place.port === undefined ? [] : [place.port])].find(isNew);
    // A port is listed a moment before it can be opened.
    return port === undefined
      ? undefined
      : reportIfStarted(port).catch((error) => {
          if (!isPortFailure(error)) throw error;
          cause = messageOf(error);
          return undefined;
        });
  }, place);
  if (!isRunning)
    warn(
      `The adapter has not answered since the file was copied. ${cause} Check it with \`polebridge status\`.`,
    );
}

async function dropAndReport(drive: string, uf2: Uint8Array, place: Place): Promise<void> {
  const others = (await listCandidates()).map(({ path }) => keyOfFile(path));
  await withProgress(drive, ({ onProgress }) => copyToDrive(drive, uf2, onProgress));
  await printLines([`Copied the firmware to ${drive}. The board restarts by itself.`]);
  await confirmStart(others, place);
}

function buildUf2({ configuration, catalogImage }: Installation): Promise<Uint8Array> {
  return buildRp2040Uf2(configuration, { catalog: catalogImage }, warn);
}

/** For a board that is in BOOTSEL mode already. */
export async function installOnDrive(drive: string, installation: Installation, place: Place): Promise<void> {
  await dropAndReport(drive, await buildUf2(installation), place);
}

/** A board that is left in BOOTSEL mode still has its old firmware. */
function noDriveAppeared(uf2: Uint8Array): PolebridgeError {
  const file = join(saveFiles([[UF2_NAME, uf2]]), UF2_NAME);
  const sentences = [
    mountingAdvice() ?? `The board is now in BOOTSEL mode, but its drive ${DRIVE_NAME} was not found.`,
    `Drop ${file} on that drive. To keep the old firmware instead, unplug the board and plug it in again.`,
  ];
  return new PolebridgeError("PORT_MISSING", sentences.join(" "));
}

/** Goes through the boot ROM if the board's resident part is older than this release's. */
export async function installOnDevice(
  link: Link,
  device: Device,
  installation: Installation,
  options: InstallOptions & Place,
): Promise<void> {
  if (!(device instanceof Rp2040Device && device.needsResidentUpdate))
    return installAndReport(link, device, installation, options);
  await device.check(installation.configuration);
  if (await findDrive(options))
    throw new PolebridgeError(
      "REFUSED",
      "This board must restart into BOOTSEL mode, and another board is in that mode already. Unplug that one first.",
    );
  const uf2 = await buildUf2(installation);
  await options.beforeStoring?.();
  await printLines([
    "The board's resident part is older, so the board restarts into BOOTSEL mode. Leave it plugged in.",
  ]);
  await device.restartIntoBootsel();
  await link.close();
  const drive = await awaitResult(() => findDrive(options), options);
  if (drive === undefined) throw noDriveAppeared(uf2);
  await dropAndReport(drive, uf2, options);
}

/** For a board that was not found, or that has no firmware of ours. `configurationPath` is for the example. */
export function howToStart(configurationPath: string): string {
  return (
    mountingAdvice() ??
    [
      "For a Raspberry Pi Pico that is new, or that has other firmware:",
      "  1. Hold its BOOTSEL button while you plug it in, with a cable that carries data.",
      `  2. When the drive ${DRIVE_NAME} appears, run this command again without --port.`,
      `Or run \`polebridge build ${shellWord(configurationPath)} --uf2 --out ${UF2_NAME}\`, and drop that file on the drive.`,
    ].join("\n")
  );
}
