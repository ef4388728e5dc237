import type { Command } from "commander";
import { resolve } from "node:path";
import { loadConfiguration } from "../../config/load";
import { PolebridgeError } from "../../support/errors";
import { writeWhole } from "../../support/files";
import { wiringDiagram } from "../../setup/diagram";
import { pinTable } from "../../setup/pin-table";
import { printLines } from "../output";

export const EXAMPLES = ["wiring examples/bridge.yaml", "wiring examples/bridge.yaml --svg build/wiring.svg"];

async function run(path: string, { svg }: { svg?: string }): Promise<void> {
  const configuration = loadConfiguration(path);
  if (svg === undefined) return printLines(pinTable(configuration));
  if (resolve(svg) === resolve(path))
    throw new PolebridgeError(
      "BAD_USAGE",
      `--svg would replace the configuration ${path}. Name another file.`,
    );
  writeWhole(svg, wiringDiagram(configuration));
  await printLines([...pinTable(configuration), "", `Wrote ${svg}`]);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .option("--svg <file>", "also draw the wiring, with its warnings")
    .action(run);
}
