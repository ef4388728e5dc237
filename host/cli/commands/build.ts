import type { Command } from "commander";
import { buildEspruino } from "../../build/espruino";
import { requireFirmware } from "../../config/configuration";
import { loadConfiguration } from "../../config/load";
import { writeWhole } from "../../files";
import { imagesOf } from "../../store/images";
import { printLines, warn } from "../output";

export const EXAMPLES = ["build examples/bridge.yaml --out build/bridge.js"];

async function run(path: string, { out }: { out: string }): Promise<void> {
  const configuration = requireFirmware(loadConfiguration(path));
  const firmware = await buildEspruino(configuration, await imagesOf(configuration, warn));
  writeWhole(out, firmware);
  await printLines([`${out}: ${firmware.length} bytes for the ${configuration.board.title}`]);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .requiredOption("--out <path>", "the file to write")
    .action(run);
}
