import type { Command } from "commander";
import { layOutText } from "../../config/text-layout";
import { repertoireOf } from "../../toolchain/plan/core";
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
  layOutText(lines, configuration.displays[0], repertoire, { warn });
  const { facts } = configuration.displays[0];
  if (!facts.text && lines.join("").trim() !== "" && !/\d/.test(lines.join("")))
    warn(`A ${facts.title} shows only an amount and its lamps, and this text has no amount.`);
  await showScreens(configuration, [lines]);
}

export function define(command: Command): void {
  addTargetOptions(command)
    .argument("[line...]", "one for each row; with none, or -, they are read from standard input")
    .showHelpAfterError("Put -- before lines that start with a dash. Add --help to see how it is called.")
    .action(run);
}
