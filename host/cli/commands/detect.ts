import type { Command } from "commander";
import { detect, SAMPLE_BYTES, sampleOf, type Detection } from "../../capture/analysis/detect";
import { tapTill } from "../../capture/analysis/till-tap";
import { posSettingsOf } from "../../capture/analysis/pos-settings";
import { STEP_GAP_MS } from "../../capture/analysis/recorder";
import { openCapture } from "../../capture/capture";
import { PolebridgeError } from "../../support/errors";
import { posSettingOption, wholeNumber } from "../options";
import { printJson, printLines, warn } from "../output";

interface Options {
  port?: string;
  baud?: number;
  pos?: object;
  seconds: number;
  json?: boolean;
}

const HEADLINES: Record<Detection["verdict"], string> = {
  found: "Dialect",
  undecided: "Cannot tell the dialect",
  "wrong-baud": "This looks like a wrong baud rate",
  "wrong-format": "This looks like a wrong parity setting",
};

export const EXAMPLES = [
  "detect examples/checkout.json",
  "detect --port /dev/ttyUSB0 --baud 9600 --seconds 30",
];

async function detectInFile(file: string, options: Options): Promise<Detection> {
  const capture = openCapture(file);
  const pos = posSettingsOf({ size: capture.size, ...options.pos });
  return detect(await sampleOf(capture), pos);
}

async function detectOnPort(port: string, { baud, seconds, ...options }: Options): Promise<Detection> {
  const pos = posSettingsOf({ baud, ...options.pos });
  const { steps, loss } = await tapTill(port, pos, {
    gapMs: STEP_GAP_MS,
    limitBytes: SAMPLE_BYTES,
    seconds,
    onOpen: () =>
      process.stderr.write(
        `Listening to ${port} at ${pos.baud} baud for ${seconds} s. Ring up a sale. Ctrl-C ends it.\n`,
      ),
    keep: (recording) => recording,
  });
  if (steps.length === 0)
    throw (
      loss ??
      new PolebridgeError(
        "NO_ANSWER",
        `Nothing arrived on ${port}. Check that the till's transmit line goes to this port's receive line, and ring up a sale.`,
      )
    );
  if (loss) warn(loss.message);
  return detect(steps, pos);
}

function describe({ verdict, dialect, reason, bytes, ranking }: Detection): string[] {
  return [
    `${HEADLINES[verdict]}${dialect ? `: ${dialect}` : ""}. ${reason}`,
    "",
    `Ranking, from ${bytes} bytes:`,
    ...ranking.map(
      ({ dialect, score, reasons }) =>
        `  ${dialect.padEnd(15)}${String(score).padStart(6)}  ${reasons.join("; ")}`,
    ),
  ];
}

async function run(file: string | undefined, options: Options): Promise<void> {
  if ((file === undefined) === (options.port === undefined))
    throw new PolebridgeError(
      "BAD_USAGE",
      "There must be one thing to look at. Give either a file or --port.",
    );
  const detection = await (file === undefined
    ? detectOnPort(options.port!, options)
    : detectInFile(file, options));
  await (options.json ? printJson(detection) : printLines(describe(detection)));
}

export function define(command: Command): void {
  command
    .argument(
      "[file]",
      `raw bytes, - for standard input, or a traffic file; its first ${SAMPLE_BYTES / 1024} KB count`,
    )
    .option("--port <port>", "listen to the serial port that the till is wired to")
    .option("--baud <rate>", "the port's baud rate (default: 9600)", wholeNumber(300, 115_200))
    .option("--seconds <n>", "how long to listen", wholeNumber(1, 3600), 15)
    .addOption(posSettingOption())
    .option("--json", "write the verdict and the ranking as JSON")
    .action(run);
}
