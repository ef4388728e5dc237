import type { Command } from "commander";
import { describeTrouble } from "../../service/lane-status";
import { shortChecksum } from "../../service/list-file";
import { withBroker } from "../../service/mqtt/broker";
import { surveyLanes, type LaneRow } from "../../service/mqtt/chain";
import { PolebridgeError } from "../../support/errors";
import { addBrokerOptions, chooseBroker, type BrokerOptions } from "../broker-options";
import { alignColumns, printJson, printLines } from "../output";

const STATES: LaneRow["state"][] = ["current", "behind", "down", "up"];
const HEADINGS = ["Lane", "State", "List", "Products", "Displays", "Till heard", "Firmware"];
const TABLE_COLUMNS = 100;
/** With the widest cells of the other columns, these two fill the table. */
const LONGEST_LANE = 24;
const LONGEST_FIRMWARE = 10;
const INDENT = "    ";

export const EXAMPLES = ["lanes --broker mqtt://127.0.0.1:1883 --topic shop --strict"];

/** What a lane has published must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** Breaks a text at its spaces, and breaks a word that is longer than a line. */
function linesOf(text: string, indent: string): string[] {
  const width = TABLE_COLUMNS - indent.length;
  const lines = printable(text).match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, "gu")) ?? [];
  return lines.map((line) => indent + line.trimEnd());
}

function timeSince(time: string, now: Date): string {
  const minutes = Math.max(0, Math.floor((now.getTime() - Date.parse(time)) / 60_000));
  if (minutes < 120) return `${minutes} min`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)} h` : `${Math.floor(minutes / (24 * 60))} d`;
}

/** Names the worst. The troubles below the row name every dead display. */
function displaysCell({ displays }: LaneRow): string {
  if (displays.length === 0) return "-";
  if (displays.includes("dead"))
    return displays.length === 1 ? "dead" : `#${displays.indexOf("dead") + 1} dead`;
  return displays.includes("unknown") ? "cannot tell" : "ok";
}

function tillCell({ till }: LaneRow, now: Date): string {
  if (!till) return "-";
  return till.lastHeardAt ? `${timeSince(till.lastHeardAt, now)} ago` : "not yet";
}

function cellsOf(row: LaneRow, now: Date): string[] {
  const { lane, state, downSince, checksum = "-", products = "-", firmware = "-" } = row;
  return [
    lane.length > LONGEST_LANE ? "" : lane,
    downSince ? `down ${timeSince(downSince, now)}` : state,
    shortChecksum(checksum),
    String(products),
    displaysCell(row),
    tillCell(row, now),
    firmware.slice(0, LONGEST_FIRMWARE),
  ].map(printable);
}

function countsOf(lanes: LaneRow[]): string {
  const counts = STATES.map((state) => [lanes.filter((lane) => lane.state === state).length, state]);
  const faulty = lanes.filter(({ hasFault }) => hasFault).length;
  const states = counts.flatMap(([count, state]) => (count === 0 ? [] : `${count} ${state}`)).join(", ");
  return faulty === 0 ? states : `${states}; ${faulty} with a fault`;
}

/** A long name stands above its row, and a lane's troubles stand below it. */
export function tableOf(lanes: LaneRow[], now = new Date()): string[] {
  const [headings, ...rows] = alignColumns([HEADINGS, ...lanes.map((lane) => cellsOf(lane, now))]);
  return [
    headings,
    ...lanes.flatMap(({ lane, troubles }, index) => [
      ...(lane.length > LONGEST_LANE ? linesOf(lane, "") : []),
      rows[index],
      ...troubles.flatMap((trouble) => linesOf(describeTrouble(trouble), INDENT)),
    ]),
    countsOf(lanes),
  ];
}

async function run({
  json,
  strict,
  ...options
}: BrokerOptions & { json?: boolean; strict?: boolean }): Promise<void> {
  const lanes = await withBroker(chooseBroker(options).settings, (client) =>
    surveyLanes(client, options.topic),
  );
  if (lanes.length === 0)
    throw new PolebridgeError(
      "NO_ANSWER",
      `No lane has published its status${options.topic ? ` under ${options.topic}` : ""}. Check the topic, and that this user may read it.`,
    );
  await (json ? printJson({ lanes }) : printLines(tableOf(lanes)));
  if (lanes.some(({ state, hasFault }) => state === "behind" || state === "down" || (strict && hasFault)))
    process.exitCode = 1;
}

export function define(command: Command): void {
  addBrokerOptions(command, "only the lanes under this topic; default: all")
    .option("--json", "write the table as JSON")
    .option("--strict", "exit with status 1 also if a lane has a fault, such as a dead display")
    .action(run);
}
