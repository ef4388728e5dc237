import type { Configuration } from "../../config/configuration";
import { configure } from "../../config/load";
import { PolebridgeError } from "../../support/errors";

/** One display wired to this computer, with any other setting that a configuration gives a display. */
export interface DirectTarget {
  type: string;
  /** Its serial port, or with `i2c` its bus. */
  port?: string;
  i2c?: number;
  [setting: string]: unknown;
}

export function configureTarget({ port, ...settings }: DirectTarget): Configuration {
  const display = Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  return configure(
    settings.i2c === undefined
      ? { board: "host", displays: [{ ...display, port }] }
      : { board: "host", i2c: { bus: port }, displays: [display] },
  );
}

export function requirePort(configuration: Configuration): Configuration {
  if (configuration.ports.every(({ name }) => name !== "")) return configuration;
  throw new PolebridgeError(
    "BAD_USAGE",
    "The display's port is missing. Name one that `polebridge ports` lists.",
  );
}
