import type { Command } from "commander";
import { listCommands, type Entry } from "../../capture/analysis/listing";
import { posSettingsOf } from "../../capture/analysis/pos-settings";
import { openCapture } from "../../capture/capture";
import { posSize } from "../../config/configuration";
import { DIALECTS } from "../../dialects/index";
import { PolebridgeError } from "../../support/errors";
import { patternOf } from "../../text/grammar/pattern";
import { oneOf, posSettingOption } from "../options";
import { print } from "../output";

interface Options {
  from?: string;
  pos?: object;
  json?: boolean;
}

interface Summary {
  screen: string[];
  unknownBytes: number;
}

interface Format {
  start: string;
  entry(entry: Entry): string;
  end(summary: Summary): string;
}

const BYTES_A_LINE = 10;
const HEX_WIDTH = 3 * BYTES_A_LINE;

export const EXAMPLES = [
  "decode --from escpos examples/checkout.json",
  "decode --from cd5220 --json till.bin",
];

function noteOf({ meaning, support, reply }: Entry): string {
  const skipped = support === "skipped" ? " (skipped)" : "";
  return `${meaning}${skipped}${reply.length > 0 ? `; answers ${patternOf(reply)}` : ""}`;
}

function tableLines(entry: Entry): string {
  const hexAt = (at: number): string => patternOf(entry.bytes.subarray(at, at + BYTES_A_LINE));
  const place = `${String(entry.step).padStart(4)} ${String(entry.offset).padStart(7)}  `;
  let lines = `${place}${hexAt(0).padEnd(HEX_WIDTH)} |${entry.screen.join("|")}|  ${noteOf(entry)}\n`;
  for (let at = BYTES_A_LINE; at < entry.bytes.length; at += BYTES_A_LINE)
    lines += `${" ".repeat(place.length)}${hexAt(at)}\n`;
  return lines;
}

const TABLE: Format = {
  start: `step  offset  ${"bytes".padEnd(HEX_WIDTH)} screen, and meaning\n`,
  entry: tableLines,
  end: ({ unknownBytes }) => `${unknownBytes} unknown bytes.\n`,
};

const JSON_FORMAT: Format = {
  start: '{"commands":[',
  entry: ({ step, offset, bytes, meaning, support, reply, screen }) =>
    (offset > 0 ? "," : "") +
    JSON.stringify({
      step,
      offset,
      hex: bytes.toString("hex"),
      meaning,
      support,
      reply: reply.toString("hex"),
      screen,
    }),
  end: (summary) => `],${JSON.stringify(summary).slice(1)}\n`,
};

async function printListing(
  batches: AsyncIterable<Entry[]>,
  format: Format,
  summary: Summary,
): Promise<void> {
  await print(format.start);
  for await (const entries of batches) {
    for (const { screen, support, bytes } of entries) {
      summary.screen = screen;
      if (support === "unknown") summary.unknownBytes += bytes.length;
    }
    await print(entries.map(format.entry).join(""));
  }
  await print(format.end(summary));
}

async function run(file: string, options: Options): Promise<void> {
  const capture = openCapture(file);
  const settings = { dialect: options.from ?? capture.dialect, size: capture.size, ...options.pos };
  if (settings.dialect === undefined)
    throw new PolebridgeError(
      "BAD_USAGE",
      `${file} does not name its dialect. Give --from; \`polebridge detect\` finds it.`,
    );
  const pos = posSettingsOf(settings);
  const { columns, rows } = posSize(pos);
  const screen = new Array<string>(rows).fill(" ".repeat(columns));
  await printListing(listCommands(pos, capture), options.json ? JSON_FORMAT : TABLE, {
    screen,
    unknownBytes: 0,
  });
}

export function define(command: Command): void {
  command
    .argument("<file>", "raw bytes, - for standard input, or a traffic file named *.json")
    .option(
      "--from <dialect>",
      `one of: ${Object.keys(DIALECTS).join(", ")} (default: the traffic file's)`,
      oneOf(Object.keys(DIALECTS)),
    )
    .addOption(posSettingOption())
    .option("--json", "write the commands, each with its screen, and the last screen")
    .action(run);
}
