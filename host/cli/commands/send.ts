import type { Command } from "commander";
import type { ResolvedDisplay } from "../../config/display";
import { CommandSender } from "../../devices/direct/command-sender";
import { listCommands, prepareCall } from "../../devices/direct/commands";
import { addTargetOptions, configurationOf, type TargetOptions } from "../display-options";
import { configureTarget } from "../../devices/direct/target";
import { hex } from "../../displays/common/rules";
import { printLines } from "../output";

interface Options extends TargetOptions {
  dryRun?: boolean;
}

export const EXAMPLES = [
  "send --display bd202",
  "send --display bd202 --port /dev/ttyUSB0 baud 19200",
  "send --display horter --dry-run lcd 12",
];

function commandHelp(display: ResolvedDisplay): string[] {
  return [
    `Commands of the ${display.facts.title}:`,
    ...listCommands(display).flatMap(({ usage, help }) => [`  ${usage}`, `      ${help}`]),
  ];
}

async function run(words: string[], options: Options): Promise<void> {
  const configuration = configurationOf(options);
  const [display] = configuration.displays;
  if (words.length === 0) return printLines(commandHelp(display));
  const { bytes, deliver } = prepareCall(display, words);
  await printLines([options.dryRun ? hex([...bytes]) : await CommandSender.using(configuration, deliver)]);
}

export function define(command: Command): void {
  addTargetOptions(command)
    .argument("[command...]", "its name and its arguments; with none, the display's commands are listed")
    .option("--dry-run", "print the bytes in hexadecimal, and open no port")
    .addHelpText("after", () => {
      const type = command.opts().display;
      return type ? `\n${commandHelp(configureTarget({ type }).displays[0]).join("\n")}` : "";
    })
    .action(run);
}
