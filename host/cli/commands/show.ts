import type { Command } from "commander";
import { canvasOf } from "../../config/contents";
import { layOutText } from "../../config/text-layout";
import { repertoireOf } from "../../toolchain/plan/core";
import { Judge, rowsOf } from "../../devices/diagnosis/judge";
import { showScreens } from "../../devices/direct/direct-display";
import { addTargetOptions, configurationOf, type TargetOptions } from "../display-options";
import { requirePort } from "../../devices/direct/target";
import { PolebridgeError } from "../../support/errors";
import { warn } from "../output";

const INPUT_LIMIT_BYTES = 65_536;

export const EXAMPLES = [
  'show --port /dev/ttyUSB0 --display bd202 "Coffee" "TOTAL 3.50"',
  'show --i2c 0x60 --display horter --size 16x2 "Till closed"',
];

async function readInput(): Promise<string[]> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > INPUT_LIMIT_BYTES)
      throw new PolebridgeError("BAD_USAGE", "Standard input has far more than a screen. Use less text.");
  }
  return [bytes.toString().replace(/[\r\n]+$/, "")];
}

async function run(words: string[], options: TargetOptions): Promise<void> {
  const configuration = requirePort(configurationOf(options));
  if (words.length === 0 && process.stdin.isTTY)
    throw new PolebridgeError("BAD_USAGE", 'There is no text. Give a line for each row, or "" to clear.');
  const readsInput = words.length === 0 || (words.length === 1 && words[0] === "-");
  const lines = readsInput ? await readInput() : words;
  // Too much text is a wrong call, whatever the state of the port.
  const repertoire = repertoireOf({ ...configuration, comingText: lines.join("") });
  const [display] = configuration.displays;
  const cells = layOutText(lines, display, repertoire, { warn });
  if (!display.facts.text && lines.join("").trim() !== "") {
    const rows = rowsOf(cells, canvasOf(display).columns, repertoire);
    const { outcome, why } = new Judge(configuration, repertoire).judgeRows(rows);
    if (outcome !== "shown")
      warn(`The ${display.facts.title} shows only amounts, and shows none for this text: ${why}.`);
  }
  await showScreens(configuration, [lines]);
}

export function define(command: Command): void {
  addTargetOptions(command)
    .argument("[line...]", "one for each row; with none, or -, they are read from standard input")
    .showHelpAfterError("Put -- before lines that start with a dash. Add --help to see how it is called.")
    .action(run);
}
