import type { Command } from "commander";
import { inputsOf } from "../../config/inputs";
import { loadConfiguration } from "../../config/load";
import { OutputFile } from "../../support/output-file";
import { wiringDiagram } from "../../setup/diagram";
import { pinTable } from "../../setup/pin-table";
import { printLines, warn } from "../output";

export const EXAMPLES = ["wiring examples/bridge.yaml", "wiring examples/bridge.yaml --svg build/wiring.svg"];

async function run(path: string, { svg }: { svg?: string }): Promise<void> {
  const configuration = loadConfiguration(path, warn);
  if (svg === undefined) return printLines(pinTable(configuration));
  new OutputFile(svg, inputsOf(path, configuration)).write(wiringDiagram(configuration));
  await printLines([...pinTable(configuration), "", `Wrote ${svg}`]);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .option("--svg <file>", "also draw the wiring, with its warnings")
    .action(run);
}
