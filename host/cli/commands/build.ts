import type { Command } from "commander";
import { buildEspruino } from "../../build/espruino";
import { loadConfiguration } from "../../config/load";
import { PolebridgeError } from "../../errors";
import { writeWhole } from "../../files";
import { printLines } from "../output";

export const EXAMPLES = ["build examples/bridge.yaml --out build/bridge.js"];

async function run(path: string, { out }: { out: string }): Promise<void> {
  const configuration = loadConfiguration(path);
  if (configuration.board.platform === "host")
    throw new PolebridgeError(
      "BAD_USAGE",
      `${path} has \`board: host\`, which needs no firmware. Start it with: polebridge run ${path}`,
    );
  const firmware = await buildEspruino(configuration);
  writeWhole(out, firmware);
  await printLines([`${out}: ${firmware.length} bytes for the ${configuration.board.title}`]);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .requiredOption("--out <path>", "the file to write")
    .action(run);
}
