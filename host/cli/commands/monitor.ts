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
const NOTE_COLUMNS = 78;

export const EXAMPLES = ["monitor --port /dev/ttyACM1"];

/** A line that wrapped by itself would spoil the picture when that is drawn again. */
function linesOf(note = ""): string[] {
  return note.match(new RegExp(`\\S.{0,${NOTE_COLUMNS - 1}}(?= |$)`, "g")) ?? [];
}

async function watch(adapter: Controls, { seconds, json }: Options): Promise<void> {
  const stop = interruption(seconds);
  const titles = (await adapter.status()).displays.map(titleOf);
  const picture = new Picture(!json);
  do {
    const displays = await adapter.glass();
    await picture.draw(
      json
        ? [JSON.stringify({ displays })]
        : displays.flatMap((glass, index) => [titles[index], ...drawDisplay(glass), ...linesOf(glass.note)]),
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
