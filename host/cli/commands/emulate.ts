import type { Command } from "commander";
import { realpathSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { HOST } from "../../../boards/host";
import { byteTimeUs, type ConfiguredPort } from "../../config/wiring";
import { Emulator, type Arrival, type Complaint } from "../../simulation/emulator";
import { addSettingOptions, configurationOf, typeOption, type TargetOptions } from "../display-options";
import { requirePort } from "../../devices/direct/target";
import { PolebridgeError } from "../../support/errors";
import { realTimeUs } from "../../devices/runtime/clock";
import { Port } from "../../devices/serial/port";
import { drawDisplay } from "../../displays/common/draw";
import { wholeNumber } from "../options";
import { Picture, printJson } from "../output";
import { interruption } from "../signals";

interface Options extends Omit<TargetOptions, "display"> {
  as: string;
  jitterMs?: number;
  seconds?: number;
  json?: boolean;
}

const REDRAW_MS = 50;
const CAPTIONS = {
  forbidden: "forbidden",
  timing: "timing (this computer may only have read the bytes late)",
};

export const EXAMPLES = ["emulate --as bd202 --port /dev/ttyUSB0"];

function arrivalOn(port: ConfiguredPort, jitterMs: number | undefined): Arrival {
  const isPseudo = process.platform !== "win32" && /^\/dev\/(pts\/|ttys)\d/.test(realpathSync(port.name));
  const usualUs = isPseudo ? 0 : HOST.receiveLatencyUs;
  return {
    byteUs: isPseudo ? 0 : byteTimeUs(port),
    jitterUs: jitterMs === undefined ? usualUs : jitterMs * 1000,
  };
}

class Report {
  forbidden = 0;
  private picture: Picture;

  constructor(
    private readonly emulator: Emulator,
    private readonly json: boolean,
  ) {
    this.picture = new Picture(!json);
  }

  async update(): Promise<void> {
    const appearance = this.emulator.look(realTimeUs());
    for (const complaint of this.emulator.takeComplaints()) await this.complain(complaint);
    await this.picture.draw(this.json ? [JSON.stringify(appearance)] : drawDisplay(appearance));
  }

  private async complain({ kind, message }: Complaint): Promise<void> {
    if (kind === "forbidden") this.forbidden++;
    if (this.json) return printJson({ [kind]: message });
    process.stderr.write(`${CAPTIONS[kind]}: ${message}\n`);
    // The old picture can no longer be drawn over.
    this.picture = new Picture();
  }
}

async function watch(port: Port, emulator: Emulator, { seconds, json = false }: Options): Promise<void> {
  const stop = interruption(seconds);
  const report = new Report(emulator, json);
  let failure: unknown;
  emulator.virtual.onReply = (bytes) => void port.write(bytes).catch((error) => (failure ??= error));
  port.onLost.add((error) => (failure ??= error));
  port.onData.add((bytes) => {
    port.discardInput();
    emulator.receive(bytes, realTimeUs());
  });
  while (!stop.aborted && !failure) {
    await report.update();
    await sleep(REDRAW_MS);
  }
  emulator.finish(realTimeUs());
  await report.update();
  if (failure) throw failure;
  if (report.forbidden > 0)
    throw new PolebridgeError(
      "BAD_DATA",
      `The display's manual forbids ${report.forbidden} of the commands that were received. \`polebridge send --dry-run\` shows the right bytes.`,
    );
}

async function run(options: Options): Promise<void> {
  const { displays, ports, bus } = requirePort(configurationOf({ ...options, display: options.as }));
  if (bus)
    throw new PolebridgeError(
      "BAD_USAGE",
      "A computer cannot be a display on I2C. Emulate one that has a serial port, and leave i2c out.",
    );
  const port = await Port.open(ports[0].name, ports[0]);
  try {
    await watch(port, new Emulator(displays[0], arrivalOn(ports[0], options.jitterMs)), options);
  } finally {
    await port.close();
  }
}

export function define(command: Command): void {
  command.addOption(typeOption("--as")).requiredOption("--port <port>", "the port that the till writes to");
  addSettingOptions(command)
    .option(
      "--jitter-ms <n>",
      "count a pause that is shorter than this as no pause (default: 16, or 0 on a pseudo-terminal)",
      wholeNumber(0, 1000),
    )
    .option("--seconds <n>", "stop after this long (default: at Ctrl-C)", wholeNumber(1, 86_400))
    .option("--json", "write a line of JSON for each change and each complaint")
    .action(run);
}
