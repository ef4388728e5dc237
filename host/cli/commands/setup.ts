import type { Command } from "commander";
import { homedir } from "node:os";
import { join } from "node:path";
import { setupPage } from "../../page/page-file";
import { openInBrowser } from "../../support/browser";
import { OutputFile } from "../../support/output-file";
import { printLines, warn } from "../output";

export const EXAMPLES = ["setup", "setup --out build/setup.html"];

/** A browser that was installed as a snap cannot read /tmp or hidden folders. One path also keeps what the page has stored. */
const OPENED_NAME = "polebridge-setup.html";

async function run({ out }: { out?: string }): Promise<void> {
  const path = out ?? join(homedir(), OPENED_NAME);
  new OutputFile(path, []).write(await setupPage());
  await printLines([`Wrote ${path}`]);
  if (out === undefined && !(await openInBrowser(path)))
    warn("No browser could be started. Open that file in Chrome or Edge.");
}

export function define(command: Command): void {
  command.option("--out <file>", "write the page to this HTML file, and do not open it").action(run);
}
