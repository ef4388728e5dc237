import type { CatalogSettings, PricesSettings } from "./settings";
import { captionWarnings } from "./captions";
import { canonicalCode } from "./codes";
import { chooseColumns, titleOf, type PriceList } from "./columns";
import { checkLastPrice } from "./cut-file";
import { readDelimited } from "./delimited";
import { formatPrice } from "./figures";
import { isZip, refuseOtherFormats } from "./formats";
import type { Product } from "./listings";
import { badCatalog, quote, shortName } from "./problems";
import { collectProducts, type Products } from "./products";
import { quantityWarnings, rivalWarnings } from "./rivals";
import { priceStyleOf } from "./row-prices";
import { chooseSheet, type ChosenSheet } from "./sheets";
import { FILE_LIMIT_BYTES, MOST_COLUMNS } from "./table";

export interface Catalog extends Products {
  /** Names the sheet and the columns that were used, and the first product. */
  summary: string;
}

/** Goes by the contents, since exports are often named for a format that they do not have. */
export async function readSheet(
  path: string,
  file: Uint8Array,
  settings: CatalogSettings,
): Promise<ChosenSheet> {
  if (file.length > FILE_LIMIT_BYTES)
    throw badCatalog(
      path,
      `it is larger than the limit of ${FILE_LIMIT_BYTES / 2 ** 20} MB. Split or trim it.`,
    );
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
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
    `prices from ${titles(sale?.onlyFillsGaps ? [...list.columns.prices, sale.price] : [...(sale ? [sale.price] : []), ...list.columns.prices], " or else ")}. ` +
    `First product: ${canonicalCode(first.code)} ${quote(first.name)} ${priceText(first, prices)}`
  );
}

function widthWarnings(name: string, { rows, firstRow }: PriceList): string[] {
  const width = rows[Math.max(firstRow - 1, 0)]?.length ?? 0;
  return width > MOST_COLUMNS
    ? [`${name}: it has ${width} columns. Those beyond the limit of ${MOST_COLUMNS} columns are not read.`]
    : [];
}

/**
 * Reads a price list from its bytes. `path` is only for messages, and sales are judged as of `now`.
 * A few bad rows are left out. Otherwise it throws `BAD_DATA` with the row and cause of each problem.
 */
export async function parseCatalog(
  path: string,
  bytes: Uint8Array,
  settings: CatalogSettings,
  prices: PricesSettings,
  now = new Date(),
): Promise<Catalog> {
  const name = shortName(path);
  const { sheet, warnings, refusal } = await readSheet(name, bytes, settings);
  if (refusal) throw refusal;
  const list = chooseColumns(name, sheet, settings.columns, prices);
  const style = priceStyleOf(list, settings, prices);
  const doubts = [
    ...checkLastPrice(name, list),
    ...widthWarnings(name, list),
    ...quantityWarnings(name, list),
  ];
  if (settings.columns.price === undefined)
    doubts.push(...rivalWarnings(name, list, style), ...captionWarnings(name, list, style));
  const collected = collectProducts(name, list, settings, style, now);
  return {
    ...collected,
    warnings: [...warnings, ...doubts, ...collected.warnings],
    summary: summaryOf(name, list, collected.products[0], prices),
  };
}
