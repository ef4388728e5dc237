import type { Command } from "commander";
import { setTimeout as sleep } from "node:timers/promises";
import { drawDisplay } from "../../displays/common/draw";
import type { Controls } from "../../service/control/client";
import { portOption, titleOf, viaOption } from "../adapter-options";
import { PORT_OR_SERVICE, withControls } from "../controls";
import { wholeNumber } from "../options";
import { Picture } from "../output";
import { interruption } from "../signals";

interface Options {
  port?: string;
  via?: string;
  seconds?: number;
  json?: boolean;
}

const POLL_MS = 200;

export const EXAMPLES = ["monitor --port /dev/ttyACM0"];

async function watch(adapter: Controls, { seconds, json }: Options): Promise<void> {
  const stop = interruption(seconds);
  const titles = (await adapter.status()).displays.map(titleOf);
  const picture = new Picture(!json);
  do {
    const screens = await adapter.screens();
    await picture.draw(
      json
        ? [JSON.stringify({ displays: screens.map((screen) => ({ screen })) })]
        : screens.flatMap((screen, index) => [titles[index], ...drawDisplay({ screen })]),
    );
    await sleep(POLL_MS);
  } while (!stop.aborted);
}

export function define(command: Command): void {
  command
    .addOption(portOption(PORT_OR_SERVICE))
    .addOption(viaOption())
    .option("--seconds <n>", "stop after this long; default: at Ctrl-C", wholeNumber(1, 86_400))
    .option("--json", "write a line of JSON for each change")
    .action((options: Options) =>
      withControls(options.port, options.via, (adapter) => watch(adapter, options)),
    );
}
