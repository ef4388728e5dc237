import type { Command } from "commander";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildEspruino } from "../../toolchain/espruino/index";
import { chipOf } from "../../toolchain/nodemcu/chips";
import { buildNodemcu } from "../../toolchain/nodemcu/index";
import { requireFirmware, type Configuration } from "../../config/configuration";
import { loadConfiguration } from "../../config/load";
import { PolebridgeError } from "../../support/errors";
import { writeWhole } from "../../support/files";
import { imagesOf, type Images } from "../../toolchain/images/images";
import { printLines, warn } from "../output";
import { checkHeap } from "../../simulation/nodemcu/heap-estimate";

export const EXAMPLES = ["build examples/bridge.yaml --out build/bridge.js"];

const LFS_NOTE = "The board needs a partition for LFS, or it is very slow. `polebridge flash` makes one.";

/** Returns what to tell the user. */
async function writeScript(configuration: Configuration, images: Images, out: string): Promise<string[]> {
  const firmware = await buildEspruino(configuration, images);
  writeWhole(out, firmware);
  return [`${out}: ${firmware.length} bytes for the ${configuration.board.title}`];
}

async function writeFolder(configuration: Configuration, images: Images, out: string): Promise<string[]> {
  const { board } = configuration;
  if (existsSync(out) && !statSync(out).isDirectory())
    throw new PolebridgeError(
      "BAD_USAGE",
      `${out} is a file, and the ${board.title} needs several. Name a folder.`,
    );
  const { files } = await buildNodemcu(configuration, checkHeap, images, warn);
  for (const [name, contents] of files) writeWhole(join(out, name), contents);
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  const summary = `${out}: ${files.size} files, ${bytes} bytes for the ${board.title}`;
  return chipOf(board) === "esp8266" ? [summary, LFS_NOTE] : [summary];
}

async function run(path: string, { out }: { out: string }): Promise<void> {
  const configuration = requireFirmware(loadConfiguration(path));
  const write = configuration.board.platform === "nodemcu" ? writeFolder : writeScript;
  await printLines(await write(configuration, await imagesOf(configuration, warn), out));
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .requiredOption("--out <path>", "the file to write, or for NodeMCU the folder")
    .action(run);
}
