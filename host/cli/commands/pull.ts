import type { Command } from "commander";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { backupOf, requireStoredImages } from "../../devices/adapter/backup";
import { filesOf } from "../../setup/backup-files";
import { PolebridgeError } from "../../support/errors";
import { OutputFile } from "../../support/output-file";
import { portOption, viaOption, withDevice } from "../adapter-options";
import { printLines, warn } from "../output";

interface Options {
  out: string;
  port?: string;
  via?: string;
  force?: boolean;
}

export const EXAMPLES = ["pull --out lane-3", "pull --out lane-3 --port /dev/ttyACM1"];

function wouldLose(path: string, text: string): boolean {
  return existsSync(path) && !(statSync(path).isFile() && readFileSync(path, "utf8") === text);
}

async function run({ out, port, via, force }: Options): Promise<void> {
  if (existsSync(out) && !statSync(out).isDirectory())
    throw new PolebridgeError("BAD_USAGE", `${out} is a file. Name a folder with --out.`);
  const backup = backupOf(await withDevice(port, via, (_link, device) => requireStoredImages(device)));
  const files = (await filesOf(backup, warn)).map(({ name, text }) => ({ path: join(out, name), text }));
  // The shop's own files have comments, passwords and whole names, and a board has none of those.
  const kept = force ? undefined : files.find(({ path, text }) => wouldLose(path, text));
  if (kept)
    throw new PolebridgeError(
      "BAD_USAGE",
      `${kept.path} exists, so nothing was written. Name another folder, or give --force to replace it.`,
    );
  for (const { path, text } of files) new OutputFile(path, []).write(text);
  await printLines(files.map(({ path }) => `Wrote ${path}`));
}

export function define(command: Command): void {
  command
    .requiredOption(
      "--out <folder>",
      "where to write polebridge.yaml, and prices.csv if there is a price list",
    )
    .addOption(portOption())
    .addOption(viaOption())
    .option("--force", "replace those files if they exist")
    .action(run);
}
