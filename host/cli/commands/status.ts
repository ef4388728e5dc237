import type { Command } from "commander";
import { hasFault } from "../../service/lane-status";
import { portOption, viaOption } from "../adapter-options";
import { PORT_OR_SERVICE, withControls } from "../controls";
import { printJson, printLines } from "../output";
import { describeStatus } from "../status-text";

interface Options {
  port?: string;
  via?: string;
  json?: boolean;
  strict?: boolean;
}

export const EXAMPLES = ["status --port /dev/ttyACM1 --json", "status --strict"];

async function run({ port, via, json, strict }: Options): Promise<void> {
  const status = await withControls(port, via, (adapter) => adapter.status());
  await (json ? printJson(status) : printLines(describeStatus(status)));
  if (strict && hasFault(status)) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .addOption(portOption(PORT_OR_SERVICE))
    .addOption(viaOption())
    .option("--json", "write the status as JSON")
    .option("--strict", "exit with status 1 if a display is faulty or a trouble is reported")
    .action(run);
}
