import type { Command } from "commander";
import { askAboutShrink } from "../../catalog/index";
import { requireFirmware, type Configuration } from "../../config/configuration";
import { backupOf, readStoredImages, type StoredImages } from "../../devices/adapter/backup";
import { likelyAdapters, listCandidates, type Candidate } from "../../devices/adapter/candidates";
import { greet, onlyPortOf } from "../../devices/adapter/connect";
import type { Device } from "../../devices/adapter/device";
import { EspruinoDevice } from "../../devices/adapter/espruino-device";
import { describeReplacement, type Replacement } from "../../devices/adapter/losses";
import type { Link } from "../../devices/link";
import { PolebridgeError, type ErrorCode } from "../../support/errors";
import { catalogImage } from "../../toolchain/images/images";
import { openLink, portOption, viaOption, withDevice } from "../adapter-options";
import { driveOption, findDrive, howToStart, installOnDevice, installOnDrive } from "../bootsel";
import { keepCopy, type Installation } from "../installing";
import { allowShrinkOption, loadConfirmed, shrinkOptionsOf } from "../list-questions";
import { printLines, warn } from "../output";

const RASPBERRY_PI_VENDOR_ID = 0x2e8a;

interface Options {
  port?: string;
  via?: string;
  drive?: string;
  erase?: boolean;
  allowShrink?: boolean;
}

export const EXAMPLES = [
  "flash examples/bridge.yaml",
  "flash examples/bridge.yaml --port /dev/ttyACM1",
  "flash till.yaml --via espruino-tools --port tcp://espruino.local:23",
];

function isForRp2040({ configuration }: Installation): boolean {
  return configuration.board.platform === "rp2040";
}

function compareWith(
  images: StoredImages,
  { configuration, catalogImage }: Installation,
  allowShrink?: boolean,
): Replacement {
  try {
    return describeReplacement(backupOf(images), configuration, catalogImage, allowShrink);
  } catch (error) {
    if (error instanceof PolebridgeError && error.code === "REFUSED") throw error;
    // The stored data cannot be read. Saving the copy says so, and flashing cures it.
    return {};
  }
}

/** Says what the board is about to lose, and saves that first. */
async function prepareToReplace(
  device: Device,
  installation: Installation,
  allowShrink?: boolean,
): Promise<void> {
  const images = await readStoredImages(device);
  if (!images) return;
  const { losses, priceChanges, shrinkWarning } = compareWith(images, installation, allowShrink);
  if (shrinkWarning) await askAboutShrink(shrinkWarning, shrinkOptionsOf({}));
  await keepCopy(images);
  if (losses) warn(losses);
  if (priceChanges) await printLines([`Price list: ${priceChanges}`]);
}

async function flashOverLink(
  link: Link,
  device: Device,
  installation: Installation,
  options: Options,
): Promise<void> {
  const beforeStoring = (): Promise<void> => prepareToReplace(device, installation, options.allowShrink);
  // The move to rp2040 goes through BOOTSEL mode, in which the board can no longer be read.
  if (isForRp2040(installation) && device instanceof EspruinoDevice && device.isOnRp2040)
    await beforeStoring();
  await installOnDevice(link, device, installation, { ...options, beforeStoring });
}

/** Other USB serial ports are left alone: one may lead to a till or a printer. */
async function portsOfPicos({ settings }: Configuration): Promise<Candidate[]> {
  const vendors = [RASPBERRY_PI_VENDOR_ID, settings.usb?.vendorId];
  return likelyAdapters(await listCandidates()).filter(
    ({ role, usbId }) => role === "link" || vendors.includes(parseInt(usbId, 16)),
  );
}

/** A board in BOOTSEL mode comes first, since someone has just held its button. */
async function flashRp2040(path: string, installation: Installation, options: Options): Promise<void> {
  const mayUseDrive = options.port === undefined || options.drive !== undefined;
  const drive = mayUseDrive ? await findDrive(options) : undefined;
  if (drive !== undefined) return installOnDrive(drive, installation, options);
  const notFound = (code: ErrorCode, cause: string): PolebridgeError =>
    new PolebridgeError(code, `${cause} ${howToStart(path)}`);
  if (options.drive !== undefined && options.port === undefined)
    throw notFound("PORT_MISSING", `${options.drive} is not the drive of a board in BOOTSEL mode.`);
  const picos = options.port === undefined ? await portsOfPicos(installation.configuration) : undefined;
  if (picos?.length === 0) throw notFound("PORT_MISSING", "No Raspberry Pi Pico was found.");
  const link = await openLink(options.port ?? onlyPortOf(picos!)).catch((error) => {
    throw error.code === "PORT_MISSING" ? notFound(error.code, error.message) : error;
  });
  try {
    const device = await greet(link).catch((error) => {
      throw error.code === "NO_ANSWER" ? notFound(error.code, `No adapter answers on ${link.path}.`) : error;
    });
    await flashOverLink(link, device, installation, options);
  } finally {
    await link.close();
  }
}

async function run(path: string, options: Options): Promise<void> {
  const configuration = requireFirmware(await loadConfirmed(path, warn));
  const summaries: string[] = [];
  const listeners = { onWarning: warn, onCatalog: (summary: string) => summaries.push(summary) };
  const installation = { configuration, catalogImage: await catalogImage(configuration, listeners) };
  if (options.drive !== undefined && !isForRp2040(installation))
    throw new PolebridgeError("BAD_USAGE", "--drive is for `board: rp2040` only. Leave it out.");
  await (isForRp2040(installation) && options.via === undefined
    ? flashRp2040(path, installation, options)
    : withDevice(options.port, options.via, (link, device) =>
        flashOverLink(link, device, installation, options),
      ));
  await printLines(summaries);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .addOption(portOption())
    .addOption(viaOption())
    .addOption(driveOption())
    .option("--erase", "Espruino and NodeMCU: remove other files from the board if they are in the way")
    .addOption(allowShrinkOption())
    .action(run);
}
