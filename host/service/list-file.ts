// A price list as it travels: the bytes of its file, which each lane reads by its own settings.
import { createHash } from "node:crypto";
import { parseCatalog, type Catalog } from "../catalog/index";
import { FILE_LIMIT_BYTES } from "../catalog/table";
import type { Configuration } from "../config/configuration";
import { PolebridgeError } from "../support/errors";
import { readBytes } from "../support/files";

const SHORT_CHECKSUM_DIGITS = 12;

export interface ListFile {
  /** Its path, or the topic on which it came. */
  name: string;
  bytes: Buffer;
}

export interface CheckedList extends ListFile {
  checksum: string;
  catalog: Catalog;
}

export function readListFile(path: string): ListFile {
  return { name: path, bytes: readBytes(path, FILE_LIMIT_BYTES, "BAD_DATA") };
}

/** The same that `sha256sum` gives. */
export function checksumOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** Enough of one for a person to tell two lists apart. */
export function shortChecksum(checksum: string): string {
  return checksum.slice(0, SHORT_CHECKSUM_DIGITS);
}

export async function checkList(
  { name, bytes }: ListFile,
  { settings }: Configuration,
): Promise<CheckedList> {
  if (!settings.catalog)
    throw new PolebridgeError(
      "BAD_USAGE",
      "This lane has no price list. Add `catalog: prices.csv` to its configuration.",
    );
  const catalog = await parseCatalog(name, bytes, settings.catalog, settings.prices);
  return { name, bytes, checksum: checksumOf(bytes), catalog };
}
