import type { Command } from "commander";
import { askAboutShrink } from "../../catalog/index";
import { requireFirmware } from "../../config/configuration";
import { backupOf, readStoredImages, type StoredImages } from "../../devices/adapter/backup";
import type { Device } from "../../devices/adapter/device";
import { describeReplacement, type Replacement } from "../../devices/adapter/losses";
import { PolebridgeError } from "../../support/errors";
import { catalogImage } from "../../toolchain/images/images";
import { portOption, viaOption, withDevice } from "../adapter-options";
import { installAndReport, keepCopy, type Installation } from "../installing";
import { allowShrinkOption, loadConfirmed, shrinkOptionsOf } from "../list-questions";
import { printLines, warn } from "../output";

interface Options {
  port?: string;
  via?: string;
  erase?: boolean;
  allowShrink?: boolean;
}

export const EXAMPLES = [
  "flash examples/bridge.yaml --port /dev/ttyACM0",
  "flash till.yaml --via espruino-tools --port tcp://espruino.local:23",
];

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

async function run(path: string, { port, via, erase, allowShrink }: Options): Promise<void> {
  const configuration = requireFirmware(await loadConfirmed(path, warn));
  const summaries: string[] = [];
  const listeners = { onWarning: warn, onCatalog: (summary: string) => summaries.push(summary) };
  const installation = { configuration, catalogImage: await catalogImage(configuration, listeners) };
  await withDevice(port, via, (link, device) =>
    installAndReport(link, device, installation, {
      erase,
      beforeStoring: () => prepareToReplace(device, installation, allowShrink),
    }),
  );
  await printLines(summaries);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .addOption(portOption())
    .addOption(viaOption())
    .option("--erase", "remove other files from the board if they are in the way")
    .addOption(allowShrinkOption())
    .action(run);
}
