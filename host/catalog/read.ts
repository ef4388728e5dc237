import { resolve } from "node:path";
import type { CatalogSettings, PricesSettings } from "./settings";
import { readBytes } from "../support/files";
import { captionWarnings } from "./captions";
import { canonicalCode } from "./codes";
import { chooseColumns, titleOf, type PriceList } from "./columns";
import { readDelimited } from "./delimited";
import { formatPrice } from "./figures";
import { isZip, refuseOtherFormats } from "./formats";
import type { Product } from "./listings";
import { badCatalog, quote } from "./problems";
import { collectProducts, type Products } from "./products";
import { rivalWarnings } from "./rivals";
import { priceStyleOf } from "./row-prices";
import { chooseSheet, type ChosenSheet } from "./sheets";
import { FILE_LIMIT_BYTES } from "./table";

export interface Catalog extends Products {
  /** Names the sheet and the columns that were used, and the first product. */
  summary: string;
}

/** Goes by the contents, since exports are often named for a format that they do not have. */
async function readSheet(path: string, bytes: Buffer, settings: CatalogSettings): Promise<ChosenSheet> {
  refuseOtherFormats(path, bytes);
  if (!isZip(bytes)) return readDelimited(path, bytes, settings);
  const { readWorkbook } = await import("./workbook/index");
  return chooseSheet(path, await readWorkbook(path, bytes), settings);
}

/** A price as the price checker counts it, as in "1.29" or "12.00/kg". */
export function priceText({ price, isPerWeight }: Product, { decimals, words }: PricesSettings): string {
  return formatPrice(price, decimals) + (isPerWeight ? `/${words.weight}` : "");
}

function summaryOf(path: string, list: PriceList, first: Product, prices: PricesSettings): string {
  const { codes, furtherCodes, skus, name, sale } = list.columns;
  const titles = (columns: number[], word: string): string =>
    columns.map((at) => titleOf(list, at)).join(word);
  const source = [
    path,
    ...(list.name === undefined ? [] : [`sheet ${quote(list.name)}`]),
    ...(list.layout ? [`read as ${list.layout.title}'s export`] : []),
  ];
  return (
    `${source.join(", ")}: codes from ${titles([...new Set([...codes, ...furtherCodes, ...skus])], " and ")}, names from ${titleOf(list, name)}, ` +
    `prices from ${titles([...(sale ? [sale.price] : []), ...list.columns.prices], " or else ")}. ` +
    `First product: ${canonicalCode(first.code)} ${quote(first.name)} ${priceText(first, prices)}`
  );
}

/**
 * Reads a price list from its bytes. Messages call it `name`, and sales are judged as of `now`.
 * Throws `BAD_DATA` with the row and cause of each problem.
 */
export async function parseCatalog(
  name: string,
  bytes: Buffer,
  settings: CatalogSettings,
  prices: PricesSettings,
  now = new Date(),
): Promise<Catalog> {
  if (bytes.length > FILE_LIMIT_BYTES)
    throw badCatalog(
      name,
      `it is larger than the limit of ${FILE_LIMIT_BYTES / 2 ** 20} MB. Split or trim it.`,
    );
  const { sheet, warnings } = await readSheet(name, bytes, settings);
  const list = chooseColumns(name, sheet, settings.columns, prices);
  const style = priceStyleOf(list, settings, prices);
  const doubts =
    settings.columns.price === undefined
      ? [...rivalWarnings(name, list, style), ...captionWarnings(name, list, style)]
      : [];
  const collected = collectProducts(name, list, style, now);
  return {
    ...collected,
    warnings: [...warnings, ...doubts, ...collected.warnings],
    summary: summaryOf(name, list, collected.products[0], prices),
  };
}

/** Reads the file that the settings name, as `parseCatalog` does. */
export async function readCatalog(
  settings: CatalogSettings,
  folder: string,
  prices: PricesSettings,
): Promise<Catalog> {
  const path = resolve(folder, settings.file);
  return parseCatalog(path, readBytes(path, FILE_LIMIT_BYTES, "BAD_DATA"), settings, prices);
}
