import type { Command } from "commander";
import { backupOf, requireStoredImages, upgradeOf } from "../../devices/adapter/backup";
import { portOption, viaOption, withDevice } from "../adapter-options";
import { driveOption, installOnDevice } from "../bootsel";
import { keepCopy } from "../installing";

interface Options {
  port?: string;
  via?: string;
  drive?: string;
}

export const EXAMPLES = ["upgrade", "upgrade --port /dev/ttyACM1"];

function run({ port, via, drive }: Options): Promise<void> {
  return withDevice(port, via, async (link, device) => {
    const images = await requireStoredImages(device);
    await installOnDevice(link, device, upgradeOf(backupOf(images)), {
      port,
      drive,
      beforeStoring: () => keepCopy(images),
    });
  });
}

export function define(command: Command): void {
  command.addOption(portOption()).addOption(viaOption()).addOption(driveOption()).action(run);
}
