import type { Command } from "commander";
import { explainLineErrors } from "../../devices/adapter/port-status";
import type { AdapterStatus, DisplayStatus } from "../../devices/adapter/status-types";
import { hasFault, type LaneStatus } from "../../service/lane-status";
import { shortChecksum } from "../../service/list-file";
import { portOption, titleOf, viaOption } from "../adapter-options";
import { PORT_OR_SERVICE, withControls } from "../controls";
import { printJson, printLines } from "../output";

interface Options {
  port?: string;
  via?: string;
  json?: boolean;
  strict?: boolean;
}

export const EXAMPLES = ["status --port /dev/ttyACM0 --json", "status --strict"];

function counters(counts: object): string {
  return Object.entries(counts)
    .map(([name, count]) => `${count} ${name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}`)
    .join(", ");
}

function withheldBy({ withheld }: DisplayStatus): string {
  if (withheld === undefined) return "";
  return `; ${withheld} amounts withheld${withheld > 0 ? " (`decode` says why)" : ""}`;
}

function describe({
  board,
  versions,
  uptimeSeconds,
  memory,
  faults,
  ports = [],
  prices,
  displays,
  catalog,
  troubles = [],
}: AdapterStatus & Partial<LaneStatus>): string[] {
  const time = new Date(uptimeSeconds * 1000).toISOString().slice(11, 19);
  return [
    `polebridge ${versions.firmware} (link ${versions.link}) on ${board}, ${versions.interpreter}`,
    `uptime: ${Math.floor(uptimeSeconds / 86_400)} days, ${time}`,
    `memory: ${memory.used} of ${memory.total} ${memory.unit}`,
    `faults: ${counters(faults)}`,
    ...ports.map(({ role, baud, faults }) => `${role} port at ${baud} baud: ${counters(faults)}`),
    ...explainLineErrors(ports),
    ...(prices ? [`prices: ${counters(prices)}`] : []),
    ...displays.map(
      (display, index) =>
        `${titleOf(display, index)}: ${display.health}, showing ${display.showing}; ${counters(display.faults)}${withheldBy(display)}`,
    ),
    ...(catalog ? [`price list: ${shortChecksum(catalog.checksum)} from ${catalog.source}`] : []),
    ...troubles.map((trouble) => `trouble: ${trouble}`),
  ];
}

async function run({ port, via, json, strict }: Options): Promise<void> {
  const status = await withControls(port, via, (adapter) => adapter.status());
  await (json ? printJson(status) : printLines(describe(status)));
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
