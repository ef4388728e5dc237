import type { Command } from "commander";
import { flash } from "../../devices/adapter/flash";
import { requireFirmware } from "../../config/configuration";
import { loadConfiguration } from "../../config/load";
import { openLink, portOption, titleOf, viaOption, withProgress } from "../adapter-options";
import { printLines, warn } from "../output";
import { HEALTH_TEXTS } from "../status-text";

export const EXAMPLES = [
  "flash examples/bridge.yaml --port /dev/ttyACM0",
  "flash till.yaml --via espruino-tools --port tcp://espruino.local:23",
];

async function run(
  path: string,
  { port, via, erase }: { port?: string; via?: string; erase?: boolean },
): Promise<void> {
  const configuration = requireFirmware(loadConfiguration(path, warn));
  const link = await openLink(port, via);
  const summaries: string[] = [];
  try {
    const { versions, displays } = await withProgress(link.path, (options) =>
      flash(configuration, link, {
        ...options,
        erase,
        onCatalog: (summary) => summaries.push(summary),
      }),
    );
    await printLines([
      `${link.path}: polebridge ${versions.firmware} is verified and running on ${versions.interpreter}`,
      ...displays.map((display, index) => `${titleOf(display, index)}: ${HEALTH_TEXTS[display.health]}`),
      ...summaries,
    ]);
  } finally {
    await link.close();
  }
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .addOption(portOption())
    .addOption(viaOption())
    .option("--erase", "remove other files from the board if they are in the way")
    .action(run);
}
