import type { Command } from "commander";
import { describeAge, type AdapterLog, type LogEvent } from "../../devices/diagnosis/log";
import { drawDisplay } from "../../displays/common/draw";
import { portOption, viaOption } from "../adapter-options";
import { PORT_OR_SERVICE, withControls } from "../controls";
import { alignColumns, printJson, printLines } from "../output";

interface Options {
  port?: string;
  via?: string;
  json?: boolean;
}

export const EXAMPLES = ["log --port /dev/ttyACM1", "log --json"];

function detailsOf({ rows, remedy, proposals = [] }: LogEvent): string[] {
  const choices = proposals.map(({ yaml, title }) => [`  ${yaml}`, `# ${title}`]);
  return [
    ...(rows ? drawDisplay({ screen: rows }) : []),
    ...(remedy ? [remedy] : []),
    ...(choices.length > 0 ? alignColumns(choices) : []),
  ];
}

function describe({ events, dropped }: AdapterLog): string[] {
  const ages = events.map(({ ageSeconds }) => `${describeAge(ageSeconds)} ago`);
  const width = Math.max(...ages.map(({ length }) => length));
  const indented = (line: string): string => `${"".padEnd(width)}  ${line}`;
  return events.flatMap((event, index) => [
    `${ages[index].padStart(width)}  ${event.text}`,
    ...detailsOf(event).map(indented),
    ...(index === 0 && dropped > 0
      ? [indented(`Older events that are no longer in the log: ${dropped}.`)]
      : []),
  ]);
}

async function run({ port, via, json }: Options): Promise<void> {
  const log = await withControls(port, via, (adapter) => adapter.log());
  await (json ? printJson(log) : printLines(describe(log)));
}

export function define(command: Command): void {
  command
    .addOption(portOption(PORT_OR_SERVICE))
    .addOption(viaOption())
    .option("--json", "write the events as JSON")
    .action(run);
}
