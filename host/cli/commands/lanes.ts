import type { Command } from "commander";
import { shortChecksum } from "../../service/list-file";
import { withBroker } from "../../service/mqtt/broker";
import { surveyLanes, type LaneRow } from "../../service/mqtt/chain";
import { PolebridgeError } from "../../support/errors";
import { addBrokerOptions, chooseBroker, type BrokerOptions } from "../broker-options";
import { alignColumns, printJson, printLines } from "../output";

const STATES: LaneRow["state"][] = ["current", "behind", "down", "up"];

export const EXAMPLES = ["lanes --broker mqtt://127.0.0.1:1883 --topic shop"];

function tableOf(lanes: LaneRow[]): string[] {
  const rows = lanes.map(({ lane, state, checksum, products, troubles }) =>
    [lane, state, shortChecksum(checksum ?? "-"), String(products ?? "-"), troubles.join(" ")].map((cell) =>
      // What a lane has published must not steer the terminal.
      cell.replace(/\p{Cc}/gu, " "),
    ),
  );
  const counts = STATES.map((state) => [lanes.filter((lane) => lane.state === state).length, state]);
  return [
    ...alignColumns([["Lane", "State", "List", "Products", "Troubles"], ...rows]),
    counts.flatMap(([count, state]) => (count === 0 ? [] : `${count} ${state}`)).join(", "),
  ];
}

async function run({ json, ...options }: BrokerOptions & { json?: boolean }): Promise<void> {
  const lanes = await withBroker(chooseBroker(options).settings, (client) =>
    surveyLanes(client, options.topic),
  );
  if (lanes.length === 0)
    throw new PolebridgeError(
      "NO_ANSWER",
      `No lane has published its status${options.topic ? ` under ${options.topic}` : ""}. Check the topic, and that this user may read it.`,
    );
  await (json ? printJson({ lanes }) : printLines(tableOf(lanes)));
  if (lanes.some(({ state }) => state === "behind" || state === "down")) process.exitCode = 1;
}

export function define(command: Command): void {
  addBrokerOptions(command, "only the lanes under this topic; default: all")
    .option("--json", "write the table as JSON")
    .action(run);
}
