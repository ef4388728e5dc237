import type { Command } from "commander";
import { existsSync } from "node:fs";
import { tapTill } from "../../capture/analysis/till-tap";
import { posSettingsOf } from "../../capture/analysis/pos-settings";
import { MOST_BYTES, MOST_STEPS, STEP_GAP_MS, type Recording } from "../../capture/analysis/recorder";
import type { PosSettings } from "../../config/schema";
import { DIALECTS } from "../../dialects/index";
import { PolebridgeError } from "../../support/errors";
import { OutputFile } from "../../support/output-file";
import { formatTraffic, isTrafficPath } from "../../capture/traffic";
import { oneOf, posSettingOption, wholeNumber } from "../options";
import { printLines, warn } from "../output";

interface Options {
  port: string;
  out: string;
  baud?: number;
  from?: string;
  pos?: object;
  seconds?: number;
  gapMs: number;
  force?: boolean;
}

const LIMITS = `${MOST_BYTES / 2 ** 20} MB or ${MOST_STEPS} steps`;
const WEEK_SECONDS = 604_800;

export const EXAMPLES = ["record --port /dev/ttyUSB0 --baud 9600 --out till.json"];

function checkTarget({ out, force }: Options): void {
  if (!isTrafficPath(out))
    throw new PolebridgeError("BAD_USAGE", `${out} would be read back as raw bytes. End its name in .json.`);
  if (existsSync(out) && !force)
    throw new PolebridgeError("BAD_USAGE", `${out} exists. Choose another name, or add --force.`);
}

function save(options: Options, pos: PosSettings, steps: Uint8Array[]): void {
  const traffic = {
    source: `Recorded from ${options.port} at ${pos.baud} baud`,
    dialect: options.from === undefined ? undefined : pos.dialect,
    size: pos.size,
    steps: steps.map((bytes) => ({ bytes })),
  };
  new OutputFile(options.out, []).write(formatTraffic(traffic));
}

async function report({ out }: Options, { steps, isFull, loss }: Recording): Promise<void> {
  const total = steps.reduce((sum, { length }) => sum + length, 0);
  await printLines([`Wrote ${total} bytes in ${steps.length} steps to ${out}.`]);
  if (isFull) warn(`A recording ends at ${LIMITS}. Start another for more.`);
  if (loss) throw loss;
  if (total === 0)
    warn("Nothing arrived. Check that the till's transmit line goes to this port's receive line.");
}

async function run(options: Options): Promise<void> {
  const pos = posSettingsOf({ dialect: options.from, baud: options.baud, ...options.pos });
  checkTarget(options);
  const recording = await tapTill(options.port, pos, {
    gapMs: options.gapMs,
    limitBytes: MOST_BYTES,
    seconds: options.seconds,
    onOpen: () => {
      // A file that cannot be written must fail now, and not after the sale.
      save(options, pos, []);
      process.stderr.write(`Recording ${options.port} at ${pos.baud} baud. Ctrl-C ends it.\n`);
    },
    keep: (recording) => {
      save(options, pos, recording.steps);
      return recording;
    },
  });
  await report(options, recording);
}

export function define(command: Command): void {
  command
    .requiredOption("--port <port>", "the serial port that the till is wired to")
    .requiredOption("--out <file>", `the traffic file, named *.json; it holds ${LIMITS}`)
    .option("--baud <rate>", "the till's baud rate (default: 9600)", wholeNumber(300, 115_200))
    .option("--from <dialect>", "the dialect to note in the file", oneOf(Object.keys(DIALECTS)))
    .addOption(posSettingOption())
    .option("--seconds <n>", "stop after this long (default: at Ctrl-C)", wholeNumber(1, WEEK_SECONDS))
    .option("--gap-ms <n>", "the silence that ends a step", wholeNumber(1, 60_000), STEP_GAP_MS)
    .option("--force", "replace the file if it exists")
    .action(run);
}
