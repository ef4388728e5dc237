// The options that name a display wired to this computer.
import { Option, type Command } from "commander";
import { displaySettingOption, oneOf, wholeNumber } from "./options";
import type { Configuration } from "../config/configuration";
import { configureTarget } from "../devices/direct/target";
import { DISPLAY_TYPES } from "../displays/index";
import { suggestDisplay } from "../displays/nearest-type";

export interface TargetOptions {
  port?: string;
  display: string;
  size?: string;
  baud?: number;
  i2c?: number;
  set?: object;
}

export const displayType = oneOf(DISPLAY_TYPES, suggestDisplay);

export function typeOption(flag: string): Option {
  return new Option(`${flag} <display>`, `one of: ${DISPLAY_TYPES.join(", ")}`)
    .argParser(displayType)
    .makeOptionMandatory();
}

export function baudOption(): Option {
  return new Option(
    "--baud <rate>",
    "the rate that the display is set to (default: its factory setting)",
  ).argParser(wholeNumber(300, 115_200));
}

export function addSettingOptions(command: Command): Command {
  return command
    .option("--size <CxR>", "the display's size, as columns x rows")
    .addOption(baudOption())
    .addOption(displaySettingOption());
}

export function addTargetOptions(command: Command): Command {
  return addSettingOptions(
    command
      .addOption(typeOption("--display"))
      .option("--port <port>", "its serial port, or with --i2c its bus (default there: /dev/i2c-1)")
      .option("--i2c <address>", "its address on an I2C bus", wholeNumber(0, 255)),
  );
}

export function configurationOf({ display, port, size, baud, i2c, set }: TargetOptions): Configuration {
  return configureTarget({ type: display, port, size, baud, i2c, ...set });
}
