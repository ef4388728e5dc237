import { Option, type Command } from "commander";
import { baudOption } from "../display-options";
import { probeBus, probePort, type Finding } from "../../devices/direct/probe";
import { printJson, printLines } from "../output";
import { hex } from "../../support/hex";

interface Options {
  port: string;
  baud?: number;
  i2c?: boolean;
  json?: boolean;
}

export const EXAMPLES = ["probe --port /dev/ttyUSB0", "probe --i2c --port /dev/i2c-1"];

function describe({ type, size, baud, i2c, firmware }: Finding): string {
  if (i2c !== undefined) return `${type} at ${hex(i2c)}, or another device with that address`;
  return `${type} ${size} at ${baud} baud${firmware === undefined ? "" : `, firmware ${firmware}`}`;
}

async function run({ port, baud, i2c, json }: Options): Promise<void> {
  const displays = await (i2c ? probeBus(port) : probePort(port, baud));
  await (json ? printJson({ displays }) : printLines(displays.map(describe)));
}

export function define(command: Command): void {
  command
    .requiredOption("--port <port>", "the serial port, or with --i2c the bus")
    .addOption(baudOption())
    .addOption(new Option("--i2c", "look for displays on an I2C bus").conflicts("baud"))
    .option("--json", "write what was found as JSON")
    .action(run);
}
