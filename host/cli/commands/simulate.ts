import { Option, type Command } from "commander";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Configuration } from "../../config/configuration";
import { inputsOf } from "../../config/inputs";
import { loadConfiguration } from "../../config/load";
import { PolebridgeError } from "../../support/errors";
import { readBytes } from "../../support/files";
import type { SimulatedWiring } from "../../simulation/simulated-wiring";
import { powerOnModel } from "../../simulation/board-model";
import { sampleCode, sampleSale } from "../../simulation/samples";
import { scanBytes } from "../../simulation/scan";
import { appearances, play, settle } from "../../simulation/simulation";
import { isTrafficPath, loadTraffic, TRAFFIC_LIMIT_BYTES, type Traffic } from "../../capture/traffic";
import { drawDisplay } from "../../displays/common/draw";
import { dialectWarning } from "../../web/dialect-warning";
import { serveWorkbench } from "../../web/server";
import { LiveWorkbench } from "../../web/live-workbench";
import { wiringDiagram } from "../../setup/diagram";
import { vcdOption, watchSimulation } from "../simulation-report";
import { repeatable, wholeNumber } from "../options";
import { Picture, printJson, printLines, warn } from "../output";
import { interruption } from "../signals";
import { hex } from "../../support/hex";
import { fixedPos } from "../../config/auto";

interface Options {
  traffic?: string;
  scan?: string[];
  json?: boolean;
  vcd?: string;
  web?: boolean;
  webPort?: number;
  port?: string;
  sample?: boolean;
}

/** On a terminal: how long each step stays up. */
const STEP_SHOWN_MS = 700;

export const EXAMPLES = [
  "simulate examples/bridge.yaml --sample",
  "simulate examples/bridge.yaml --traffic examples/checkout.json",
  "simulate examples/price-checker.yaml --scan 4006381333931",
  "simulate examples/bridge.yaml --web",
];

function trafficFor({ traffic: path, sample }: Options, { settings }: Configuration): Traffic {
  if (path === undefined) return sample && settings.pos ? sampleSale(fixedPos(settings.pos)) : { steps: [] };
  if (!settings.pos)
    throw new PolebridgeError("BAD_USAGE", "--traffic needs a till. Add `pos` to the configuration.");
  const traffic: Traffic = isTrafficPath(path)
    ? loadTraffic(path)
    : { steps: [{ bytes: readBytes(path, TRAFFIC_LIMIT_BYTES, "BAD_DATA") }] };
  const warning = dialectWarning(path, traffic, settings.pos);
  if (warning) warn(warning);
  return traffic;
}

async function scansFor({ scan = [], sample }: Options, configuration: Configuration): Promise<Uint8Array[]> {
  const code = sample ? await sampleCode(configuration) : undefined;
  return [...(code === undefined ? [] : [code]), ...scan].map((each) => scanBytes(each, configuration));
}

function pictureOf(wiring: SimulatedWiring): string[] {
  return appearances(wiring).flatMap((appearance, index) => {
    const { facts, i2c } = wiring.cabledDisplays[index].display;
    return [`${facts.title}${i2c === undefined ? "" : ` at ${hex(i2c)}`}`, ...drawDisplay(appearance)];
  });
}

function* playAll(wiring: SimulatedWiring, traffic: Traffic, scans: Uint8Array[]): Generator<unknown> {
  yield* play(wiring, traffic);
  for (const scan of scans) yield settle(wiring, wiring.send("scanner", scan));
}

async function openWorkbench(
  path: string,
  traffic: Traffic | undefined,
  { port, webPort }: Options,
): Promise<void> {
  const live = await LiveWorkbench.open(path, { drawWiring: wiringDiagram, traffic, port });
  try {
    const server = await serveWorkbench(live, webPort);
    const stopped = once(interruption(), "abort");
    await printLines([
      `The workbench is at ${server.url}`,
      `It follows ${path} as you save it. Press Ctrl-C to stop it.`,
    ]);
    await stopped;
    await server.close();
  } finally {
    await live.close();
  }
}

async function run(path: string, options: Options): Promise<void> {
  const configuration = loadConfiguration(path, warn);
  const traffic = trafficFor(options, configuration);
  if (options.web) return openWorkbench(path, options.traffic === undefined ? undefined : traffic, options);
  const scans = await scansFor(options, configuration);
  const wiring = await powerOnModel(configuration, warn);
  const report = watchSimulation(wiring, options.vcd, [
    ...inputsOf(path, configuration),
    ...(options.traffic === undefined ? [] : [{ role: "the traffic", source: options.traffic }]),
  ]);
  const picture = new Picture();
  settle(wiring, wiring.nowUs);
  for (const _step of playAll(wiring, traffic, scans)) {
    if (options.json) continue;
    await picture.draw(pictureOf(wiring));
    if (process.stdout.isTTY) await sleep(traffic.everyMs ?? STEP_SHOWN_MS);
  }
  await (options.json ? printJson({ displays: appearances(wiring) }) : picture.draw(pictureOf(wiring)));
  report();
  if (!options.json && traffic.steps.length + scans.length === 0)
    await printLines([
      "Nothing was played. Add --sample to see a short sale, or --web to try it in a browser.",
    ]);
}

export function define(command: Command): void {
  command
    .argument("<config>", "a configuration file")
    .addOption(
      new Option(
        "--sample",
        "play a sample sale in the till's dialect, and scan the first product",
      ).conflicts("traffic"),
    )
    .option("--traffic <file>", "a traffic file, or raw bytes, to play into the POS port")
    .option(
      "--scan <code>",
      "a code to scan, after the traffic; may be repeated; <GS> stands for the group separator",
      repeatable,
    )
    .option("--json", "write the displays' last screens, and draw nothing")
    .addOption(vcdOption())
    .addOption(
      new Option("--web", "serve a workbench page on 127.0.0.1 until Ctrl-C").conflicts([
        "json",
        "vcd",
        "scan",
      ]),
    )
    .addOption(
      new Option("--web-port <number>", "the workbench's port (default: any free one)")
        .argParser(wholeNumber(0, 65_535))
        .implies({ web: true }),
    )
    .addOption(
      new Option("--port <port>", "a serial port on which real till software drives the workbench").implies({
        web: true,
      }),
    )
    .action(run);
}
