// The only part of host/catalog that touches a file. The rest runs in a browser too.
import { resolve } from "node:path";
import { readBytes } from "../support/files";
import { parseCatalog, type Catalog } from "./read";
import type { CatalogSettings, PricesSettings } from "./settings";
import { FILE_LIMIT_BYTES } from "./table";

export function readListBytes({ file }: CatalogSettings, folder: string): Buffer {
  return readBytes(resolve(folder, file), FILE_LIMIT_BYTES, "BAD_DATA");
}

/** Reads the file that the settings name, as `parseCatalog` does. */
export async function readCatalog(
  settings: CatalogSettings,
  folder: string,
  prices: PricesSettings,
): Promise<Catalog> {
  return parseCatalog(settings.file, readListBytes(settings, folder), settings, prices);
}
