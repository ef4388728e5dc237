import type { Command } from "commander";
import { loadConfiguration } from "../../config/load";
import { serve } from "../../devices/runtime/serve";
import { warn } from "../output";
import { interruption } from "../signals";

export const EXAMPLES = ["run examples/host.yaml"];

function run(path: string): Promise<void> {
  return serve(loadConfiguration(path, warn), {
    stop: interruption(),
    warn,
    inform: (text) => process.stderr.write(`${text}\n`),
  });
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration with `board: host`, and a `port` for each device")
    .action(run);
}
