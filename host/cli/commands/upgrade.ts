import type { Command } from "commander";
import { backupOf, requireStoredImages, upgradeOf } from "../../devices/adapter/backup";
import { portOption, viaOption, withDevice } from "../adapter-options";
import { installAndReport, keepCopy } from "../installing";

export const EXAMPLES = ["upgrade", "upgrade --port /dev/ttyACM1"];

function run({ port, via }: { port?: string; via?: string }): Promise<void> {
  return withDevice(port, via, async (link, device) => {
    const images = await requireStoredImages(device);
    await installAndReport(link, device, upgradeOf(backupOf(images)), {
      beforeStoring: () => keepCopy(images),
    });
  });
}

export function define(command: Command): void {
  command.addOption(portOption()).addOption(viaOption()).action(run);
}
