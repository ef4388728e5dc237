// The service's configuration file, which is read again whenever it is saved.
import type { Configuration } from "../config/configuration";
import { parseConfiguration, readConfigurationBytes } from "../config/load";
import { PolebridgeError } from "../support/errors";
import { decodeFile } from "../support/files";
import { requireWhole } from "./half-written";

/** Matches the value of a secret's key, without the signs that YAML would take for its own. */
const SECRET = /\b(?:token|password)["']? *: *[*&!|>"']*([^\s,}"']{4,})/gi;

export class ConfigurationFile {
  /** The file as it was when its configuration was last applied. */
  private applied: Buffer;

  constructor(
    readonly path: string,
    private readonly warn: (text: string) => void,
  ) {
    this.applied = readConfigurationBytes(path);
  }

  readAtStart(): Configuration {
    return this.parse(this.applied);
  }

  /** Calls `apply` if the file has changed. If that throws, the next call tries the same file again. */
  async applyIfChanged(apply: (next: Configuration) => Promise<void>): Promise<void> {
    const bytes = readConfigurationBytes(this.path);
    if (bytes.equals(this.applied)) return;
    requireWhole(this.path, bytes, this.applied, false);
    await apply(this.parse(bytes));
    this.applied = bytes;
  }

  /** Hides secrets: a YAML error may quote the file, and errors reach the log, the status and the broker. */
  private parse(bytes: Buffer): Configuration {
    const text = decodeFile(bytes);
    try {
      return parseConfiguration(text, this.path, this.warn);
    } catch (error) {
      if (!(error instanceof PolebridgeError)) throw error;
      const secrets = Array.from(text.matchAll(SECRET), ([, secret]) => secret);
      const message = secrets.reduce((rest, secret) => rest.replaceAll(secret, "(hidden)"), error.message);
      throw new PolebridgeError(error.code, message);
    }
  }
}
