import { resolve } from "node:path";
import type { CatalogSettings, PricesSettings } from "../prices-schema";
import { readBytes } from "../../support/files";
import { readDelimited } from "./delimited";
import { badCatalog } from "./problems";
import { collectProducts, type Catalog } from "./products";
import { FILE_LIMIT_BYTES, type Table } from "./table";
import { ZIP_ENTRY } from "./workbook-size";

const OLD_EXCEL = "d0cf11e0";

/** Goes by the contents, since exports are often named for a format that they do not have. */
async function readTable(path: string, settings: CatalogSettings): Promise<Table> {
  const bytes = readBytes(path, FILE_LIMIT_BYTES, "BAD_DATA");
  if (bytes.toString("hex", 0, 4) === OLD_EXCEL)
    throw badCatalog(path, "it is an xls file, or has a password. Save it as xlsx or CSV, without one.");
  if (!bytes.subarray(0, ZIP_ENTRY.length).equals(ZIP_ENTRY)) return readDelimited(path, bytes, settings);
  const { readWorkbook } = await import("./workbook");
  return readWorkbook(path, bytes, settings);
}

/** Throws `BAD_DATA` with the row and cause of each problem. */
export async function readCatalog(
  settings: CatalogSettings,
  folder: string,
  prices: PricesSettings,
): Promise<Catalog> {
  const path = resolve(folder, settings.file);
  return collectProducts(path, await readTable(path, settings), settings, prices);
}
