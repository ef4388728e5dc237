// A price list that came from the broker or from `push`, kept on disk. Without it a restart would bring
// back the older prices of the configuration's file.
import { existsSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { FILE_LIMIT_BYTES } from "../catalog/table";
import { PolebridgeError } from "../support/errors";
import { fileError, readBytes } from "../support/files";
import { OutputFile } from "../support/output-file";
import type { ListFile } from "./list-file";

const KEPT_LIST_VERSION = 1;

const keptSchema = z.object({
  version: z.literal(KEPT_LIST_VERSION),
  name: z.string(),
  /** The checksum that the configuration's own file had then, or "" if there was none. */
  replaces: z.string(),
  base64: z.base64(),
});

export class KeptList {
  private readonly path: string;

  /** systemd names a folder for a service's state. */
  constructor(configurationPath: string, folder = process.env.STATE_DIRECTORY ?? dirname(configurationPath)) {
    this.path = join(folder, `${basename(configurationPath)}.received`);
  }

  /** Nothing if the configuration's own file has changed since, and so is the newer. */
  read(ownChecksum: string): ListFile | undefined {
    if (!existsSync(this.path)) return undefined;
    const text = String(readBytes(this.path, 2 * FILE_LIMIT_BYTES, "BAD_DATA"));
    try {
      const { name, replaces, base64 } = keptSchema.parse(JSON.parse(text));
      return replaces === ownChecksum ? { name, bytes: Buffer.from(base64, "base64") } : undefined;
    } catch {
      throw new PolebridgeError(
        "BAD_DATA",
        `${this.path} is damaged, or is from a later polebridge. Update polebridge, or delete it and send the price list again.`,
      );
    }
  }

  write({ name, bytes }: ListFile, ownChecksum: string): void {
    const kept = {
      version: KEPT_LIST_VERSION,
      name,
      replaces: ownChecksum,
      base64: bytes.toString("base64"),
    };
    new OutputFile(this.path, []).write(JSON.stringify(kept));
  }

  remove(): void {
    try {
      if (existsSync(this.path)) rmSync(this.path);
    } catch (error) {
      throw fileError("remove", this.path, error);
    }
  }
}
