import type { Command } from "commander";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Board } from "../../../boards/board";
import { buildEspruino } from "../../toolchain/espruino/index";
import { chipOf } from "../../toolchain/nodemcu/chips";
import { buildNodemcu } from "../../toolchain/nodemcu/index";
import { requireFirmware, type Configuration } from "../../config/configuration";
import { inputsOf } from "../../config/inputs";
import { loadConfiguration } from "../../config/load";
import { PolebridgeError } from "../../support/errors";
import { OutputFile, type Input } from "../../support/output-file";
import { imagesOf, type Images } from "../../toolchain/images/images";
import { printLines, warn } from "../output";
import { checkHeap } from "../../simulation/nodemcu/heap-estimate";

export const EXAMPLES = ["build examples/bridge.yaml --out build/bridge.js"];

const LFS_NOTE = "The board needs a partition for LFS, or it is very slow. `polebridge flash` makes one.";

/** `flash` asks the board how much it has. Here that is not known. */
function warnOfMemory({ title, espruino }: Board, variables: number): void {
  if (variables > (espruino!.leastVariables ?? Infinity))
    warn(
      `This needs ${variables} variables, and an ${title} may have as few as ${espruino!.leastVariables}. Type process.memory().total at its console to see. \`polebridge flash\` checks it.`,
    );
}

/** Returns what to tell the user. */
async function writeScript(
  configuration: Configuration,
  images: Images,
  out: string,
  inputs: Input[],
): Promise<string[]> {
  const output = new OutputFile(out, inputs);
  const firmware = await buildEspruino(configuration, images, (variables) =>
    warnOfMemory(configuration.board, variables),
  );
  output.write(firmware);
  return [`${out}: ${firmware.length} bytes for the ${configuration.board.title}`];
}

async function writeFolder(
  configuration: Configuration,
  images: Images,
  out: string,
  inputs: Input[],
): Promise<string[]> {
  const { board } = configuration;
  if (existsSync(out) && !statSync(out).isDirectory())
    throw new PolebridgeError(
      "BAD_USAGE",
      `${out} is a file, and the ${board.title} needs several. Name a folder.`,
    );
  const { files } = await buildNodemcu(configuration, checkHeap, images, warn);
  const outputs = new Map(
    [...files].map(([name, bytes]) => [new OutputFile(join(out, name), inputs), bytes]),
  );
  for (const [output, contents] of outputs) output.write(contents);
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  const summary = `${out}: ${files.size} files, ${bytes} bytes for the ${board.title}`;
  return chipOf(board) === "esp8266" ? [summary, LFS_NOTE] : [summary];
}

async function run(path: string, { out }: { out: string }): Promise<void> {
  const configuration = requireFirmware(loadConfiguration(path, warn));
  const write = configuration.board.platform === "nodemcu" ? writeFolder : writeScript;
  const summaries: string[] = [];
  const images = await imagesOf(configuration, warn, (summary) => summaries.push(summary));
  await printLines([
    ...(await write(configuration, images, out, inputsOf(path, configuration))),
    ...summaries,
  ]);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .requiredOption("--out <path>", "the file to write, or for NodeMCU the folder")
    .action(run);
}
