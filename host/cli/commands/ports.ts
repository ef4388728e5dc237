import type { Command } from "commander";
import { listCandidates } from "../../devices/adapter/candidates";
import { printJson, printLines, warn } from "../output";

export const EXAMPLES = ["ports"];

async function run({ json }: { json?: boolean }): Promise<void> {
  const ports = await listCandidates();
  if (json) return printJson({ ports });
  if (ports.length === 0)
    warn("No USB serial port was found. Plug the board in, with a cable that carries data.");
  await printLines(
    ports.map(({ path, usbId, identity, guess }) => `${path}  ${usbId}  ${guess}  (${identity})`),
  );
}

export function define(command: Command): void {
  command.option("--json", "write the list as JSON").action(run);
}
