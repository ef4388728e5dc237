import type { Command } from "commander";
import { openCapture } from "../../capture/capture";
import { configure } from "../../config/load";
import { DIALECTS } from "../../dialects/index";
import { SimulatedCore } from "../../simulation/simulated-core";
import { appearances } from "../../simulation/simulation";
import { translate, type SentFrame } from "../../simulation/translate";
import { vcdOption, watchSimulation } from "../simulation-report";
import { displaySettingOption, oneOf, posSettingOption } from "../options";
import { print, warn } from "../output";
import { DISPLAYS } from "../../displays/index";
import { displayType } from "../display-options";

interface Options {
  from: string;
  to: string;
  size?: string;
  pos?: object;
  set?: object;
  json?: boolean;
  vcd?: string;
}

/** How many of the bridge's answers to the till the JSON lists. */
const REPLY_LIMIT_BYTES = 4096;
const STANDARD_INPUT = 0;

export const EXAMPLES = ["translate --from escpos --to horter --size 16x2 --json examples/checkout.json"];

function frameJson({ step, startUs, endUs, bytes }: SentFrame): string {
  return JSON.stringify({
    step,
    startUs: Math.round(startUs),
    endUs: Math.round(endUs),
    hex: Buffer.from(bytes).toString("hex"),
  });
}

async function printAsJson(wiring: SimulatedCore, batches: AsyncIterable<SentFrame[]>): Promise<void> {
  const replies: number[] = [];
  wiring.fromBoard[wiring.portOf("pos")].listeners.push(
    (byte) => replies.length < REPLY_LIMIT_BYTES && replies.push(byte),
  );
  let separator = "";
  await print('{"frames":[');
  for await (const frames of batches) {
    if (frames.length === 0) continue;
    await print(separator + frames.map(frameJson).join(","));
    separator = ",";
  }
  await print(
    `],${JSON.stringify({ ...appearances(wiring)[0], replies: Buffer.from(replies).toString("hex") }).slice(1)}\n`,
  );
}

async function run(file: string, options: Options): Promise<void> {
  const capture = openCapture(file);
  const wiring = new SimulatedCore(
    configure(
      {
        board: "host",
        pos: { dialect: options.from, size: capture.size, ...options.pos },
        displays: [{ type: options.to, size: options.size, ...options.set }],
      },
      warn,
    ),
  );
  const report = watchSimulation(wiring, options.vcd, [
    { role: "the traffic", source: file === "-" ? STANDARD_INPUT : file },
  ]);
  const batches = translate(wiring, capture);
  if (options.json) await printAsJson(wiring, batches);
  else for await (const frames of batches) await print(Buffer.concat(frames.map(({ bytes }) => bytes)));
  report();
}

export function define(command: Command): void {
  command
    .argument("<file>", "raw bytes, - for standard input, or a traffic file named *.json")
    .requiredOption(
      "--from <dialect>",
      `one of: ${Object.keys(DIALECTS).join(", ")}`,
      oneOf(Object.keys(DIALECTS)),
    )
    .requiredOption("--to <display>", `one of: ${Object.keys(DISPLAYS).join(", ")}`, displayType)
    .option("--size <CxR>", "the display's size, as columns x rows")
    .addOption(posSettingOption())
    .addOption(displaySettingOption())
    .option("--json", "write the frames with their times, and the last screen")
    .addOption(vcdOption())
    .action(run);
}
