// A YAML error may quote the text that it stumbled on, and errors reach the log, the status and the broker.
import type { Configuration } from "../config/configuration";
import { parseConfiguration } from "../config/load";
import { PolebridgeError } from "../support/errors";

/** The value of a secret's key, without the signs that YAML would take for its own. */
const SECRET = /\b(?:token|password)["']? *: *[*&!|>"']*([^\s,}"']{4,})/gi;

export function parseKeepingSecrets(text: string, path: string, warn: (text: string) => void): Configuration {
  try {
    return parseConfiguration(text, path, warn);
  } catch (error) {
    if (!(error instanceof PolebridgeError)) throw error;
    const secrets = Array.from(text.matchAll(SECRET), ([, secret]) => secret);
    const message = secrets.reduce((rest, secret) => rest.replaceAll(secret, "(hidden)"), error.message);
    throw new PolebridgeError(error.code, message);
  }
}
