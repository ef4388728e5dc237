import { Option, type Command } from "commander";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Board } from "../../../boards/board";
import { isBinary } from "../../toolchain/espruino/boot-file";
import { buildUf2 } from "../../toolchain/espruino/drag-and-drop";
import { buildEspruino } from "../../toolchain/espruino/index";
import { chipOf } from "../../toolchain/nodemcu/chips";
import { buildNodemcu } from "../../toolchain/nodemcu/index";
import { requireFirmware, type Configuration } from "../../config/configuration";
import { inputsOf } from "../../config/inputs";
import { PolebridgeError } from "../../support/errors";
import { OutputFile, type Input } from "../../support/output-file";
import { catalogImage, imagesOf, type Images } from "../../toolchain/images/images";
import { buildRp2040Uf2 } from "../../toolchain/rp2040/index";
import { loadConfirmed } from "../list-questions";
import { printLines, warn } from "../output";

export const EXAMPLES = [
  "build examples/bridge.yaml --uf2 --out build/bridge.uf2",
  "build espruino-pico.yaml --out build/bridge.js",
];

interface Options {
  out: string;
  uf2?: boolean;
  base?: string;
}

const HOW_TO_DROP =
  "Hold BOOTSEL while you plug the board in, and drop the file on the drive RPI-RP2. It replaces what the board had.";

const LFS_NOTE =
  "The board needs a partition for LFS, or the firmware does not start. `polebridge flash` makes one.";

const BINARY_NOTE =
  "To make room for the catalogue, this file is binary. Store it as .bootcde byte for byte, and not through an editor.";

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
  if (isBinary(firmware)) warn(BINARY_NOTE);
  output.write(Buffer.from(firmware, "latin1"));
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
  const { files } = await buildNodemcu(configuration, images, warn);
  const outputs = new Map(
    [...files].map(([name, bytes]) => [new OutputFile(join(out, name), inputs), bytes]),
  );
  for (const [output, contents] of outputs) output.write(contents);
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  const summary = `${out}: ${files.size} files, ${bytes} bytes for the ${board.title}`;
  return chipOf(board) === "esp8266" ? [summary, LFS_NOTE] : [summary];
}

async function writeUf2(
  configuration: Configuration,
  { out, base }: Options,
  inputs: Input[],
): Promise<string[]> {
  const output = new OutputFile(
    out,
    base === undefined ? inputs : [...inputs, { role: "the base", source: base }],
  );
  const summaries: string[] = [];
  const file = await buildUf2(configuration, base, warn, (summary) => summaries.push(summary));
  output.write(file);
  return [
    `${out}: ${file.length} bytes for the ${configuration.board.title}`,
    ...summaries,
    HOW_TO_DROP,
    ...(base === undefined ? ["The board needs Espruino first. --base puts both into one file."] : []),
  ];
}

async function writeAdapterUf2(
  configuration: Configuration,
  { out, base }: Options,
  inputs: Input[],
): Promise<string[]> {
  if (base !== undefined)
    throw new PolebridgeError("BAD_USAGE", "`board: rp2040` needs no Espruino. Leave --base out.");
  const output = new OutputFile(out, inputs);
  const summaries: string[] = [];
  const catalog = await catalogImage(configuration, {
    onWarning: warn,
    onCatalog: (text) => summaries.push(text),
  });
  const file = await buildRp2040Uf2(configuration, { catalog }, warn);
  output.write(file);
  if (!/\.uf2$/i.test(out)) warn(`${out} is a UF2 file. Give it a name that ends in .uf2.`);
  return [`${out}: ${file.length} bytes for the ${configuration.board.title}`, ...summaries, HOW_TO_DROP];
}

async function run(path: string, options: Options): Promise<void> {
  const configuration = requireFirmware(await loadConfirmed(path, warn));
  const inputs = inputsOf(path, configuration);
  // This board takes no other kind of file, so --uf2 is implied.
  if (configuration.board.platform === "rp2040")
    return printLines(await writeAdapterUf2(configuration, options, inputs));
  if (options.uf2) return printLines(await writeUf2(configuration, options, inputs));
  if (/\.uf2$/i.test(options.out))
    warn(`${options.out} is not a UF2 file, whatever its name. Add --uf2 to get one.`);
  const write = configuration.board.platform === "nodemcu" ? writeFolder : writeScript;
  const summaries: string[] = [];
  const images = await imagesOf(configuration, warn, (summary) => summaries.push(summary));
  await printLines([...(await write(configuration, images, options.out, inputs)), ...summaries]);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .requiredOption("--out <path>", "the file to write, or for NodeMCU the folder")
    .option("--uf2", "RP2040: write a file to drop on the board's drive, which installs what `flash` would")
    .addOption(
      new Option(
        "--base <file>",
        "espruino-rp2040: Espruino's own .uf2, to be installed by the same file",
      ).implies({
        uf2: true,
      }),
    )
    .action(run);
}
