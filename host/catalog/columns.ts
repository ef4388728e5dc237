// Settles which columns a list is read from.
import type { CatalogSettings, PricesSettings } from "./settings";
import { canBeOneCurrency } from "./currencies";
import { columnsMatching, hasValues, type TableHeader } from "./header";
import {
  ARTICLE_NUMBER,
  BARCODE,
  BASE_PRICE,
  CONTENTS,
  CURRENCY,
  currencyInHeading,
  FURTHER_BARCODE,
  PRICE_UNIT,
  saysHundredths,
  SOLD_BY_WEIGHT,
  UNIT,
  VALID_FROM,
  VALID_UNTIL,
} from "./headings";
import { columnsHeaded } from "./layouts";
import { shownPrice } from "./prices";
import { badCatalog, quote } from "./problems";
import type { Sheet } from "./table";

/** Each is a list of indexes, which is empty where the sheet has no such column. */
export interface Columns {
  /** Each holds codes of the row's product. */
  codes: number[];
  /** Their codes count only where no row has them as its own. */
  furtherCodes: number[];
  /** Article numbers, which may be barcodes too. */
  skus: number[];
  name: number;
  /** The first that is filled holds the row's price. */
  prices: number[];
  sale: { price: number; starts: number[]; ends: number[] } | undefined;
  validFrom: number[];
  validUntil: number[];
  /** The unit that the price is for. */
  unit: number[];
  /** The same, unless the row's name gives the size of a pack. */
  looseUnit: number[];
  /** How many pieces the price is for, where it holds a number. */
  priceCount: number[];
  soldByWeight: number[];
  currency: number[];
}

/** A sheet that holds a price list. */
export interface PriceList extends Sheet, TableHeader {
  columns: Columns;
}

/** A column as a message names it. */
export function titleOf({ headings }: TableHeader, at: number): string {
  return headings[at] ? quote(headings[at]) : `column ${at + 1}`;
}

function refuseTie(path: string, header: TableHeader, role: string, tied: number[]): never {
  const titles = tied.map((at) => `${quote(header.headings[at])} (column ${at + 1})`);
  throw badCatalog(
    path,
    `row ${header.firstRow}: the ${role} could be ${titles.join(" or ")}. Name one as catalog.columns.${role}.`,
  );
}

function chooseCodes(
  path: string,
  sheet: Sheet & TableHeader,
  isNamed: boolean,
): Pick<Columns, "codes" | "furtherCodes" | "skus"> {
  const { headings, layout, candidates } = sheet;
  const barcodes = [...columnsMatching(headings, BARCODE), ...columnsHeaded(headings, layout?.code)];
  const areBarcodes = !isNamed && barcodes.includes(candidates.code[0]);
  if (!areBarcodes && candidates.code.length > 1) refuseTie(path, sheet, "code", candidates.code);
  if (!areBarcodes) return { codes: candidates.code, furtherCodes: [], skus: [] };
  // Beside other barcodes, a GTIN-14 is that of the case.
  const ofItems = candidates.code.filter((at) => !headings[at].includes("14"));
  const codes = ofItems.length > 0 ? ofItems : candidates.code;
  const ownSkus = columnsHeaded(headings, layout?.sku);
  const skus = ownSkus.length > 0 ? ownSkus : columnsMatching(headings, ARTICLE_NUMBER);
  const areUnderSku = skus.length === 1 && !codes.some((at) => hasValues(sheet, sheet.firstRow, at));
  if (areUnderSku) return { codes: skus, furtherCodes: [], skus: [] };
  const further = columnsMatching(headings, FURTHER_BARCODE);
  const own = codes.filter((at) => !further.includes(at));
  if (own.length === 0) return { codes, furtherCodes: [], skus };
  return { codes: own, furtherCodes: codes.filter((at) => further.includes(at)), skus };
}

function areAlike({ rows, firstRow, headings }: Sheet & TableHeader, [first, ...others]: number[]): boolean {
  const unitOf = (at: number): string => `${currencyInHeading(headings[at])} ${saysHundredths(headings[at])}`;
  return others.every(
    (at) =>
      unitOf(at) === unitOf(first) &&
      rows.every((row, index) => index < firstRow || shownPrice(row?.[at]) === shownPrice(row?.[first])),
  );
}

function choosePrice(path: string, header: Sheet & TableHeader, { currency }: PricesSettings): number {
  const tied = header.candidates.price;
  const inCurrency = tied.filter((at) =>
    canBeOneCurrency(currencyInHeading(header.headings[at] ?? "") ?? "?", currency),
  );
  const chosen = inCurrency.length === 1 ? inCurrency : tied;
  return areAlike(header, chosen) ? chosen[0] : refuseTie(path, header, "price", tied);
}

function choosePrices(
  header: TableHeader,
  price: number,
  isNamed: boolean,
): Pick<Columns, "prices" | "sale"> {
  const { headings, layout } = header;
  const headed = (wanted: string | undefined): number[] => columnsHeaded(headings, wanted);
  const [base, stores, [sale]] = [layout?.price, layout?.storePrice, layout?.sale?.price].map(headed);
  if (sale !== undefined && (!isNamed || price === sale)) {
    const [starts, ends] = [layout?.sale?.starts, layout?.sale?.ends].map(headed);
    return { prices: base.slice(0, 1), sale: { price: sale, starts, ends } };
  }
  if (stores.includes(price)) return { prices: [price, ...base], sale: undefined };
  return { prices: !isNamed && stores.length === 1 ? [...stores, price] : [price], sale: undefined };
}

function chooseUnits(
  { headings, layout }: TableHeader,
  price: number,
): Pick<Columns, "unit" | "looseUnit" | "priceCount"> {
  const notPrices = columnsHeaded(headings, layout?.notPrices);
  const priceUnits = columnsMatching(headings, PRICE_UNIT);
  const priceCount = priceUnits.filter((at) => !notPrices.includes(at));
  const isOfAnotherColumn =
    columnsMatching(headings, CONTENTS).length > 0 ||
    priceCount.length < priceUnits.length ||
    columnsMatching(headings, BASE_PRICE).some((at) => at !== price);
  return {
    unit: [...columnsHeaded(headings, layout?.unit), ...priceCount],
    looseUnit: isOfAnotherColumn ? [] : columnsMatching(headings, UNIT),
    priceCount,
  };
}

export function chooseColumns(
  path: string,
  sheet: Sheet & TableHeader,
  named: CatalogSettings["columns"],
  prices: PricesSettings,
): PriceList {
  const codes = chooseCodes(path, sheet, named.code !== undefined);
  const price = choosePrice(path, sheet, prices);
  const columns: Columns = {
    ...codes,
    name: sheet.candidates.name[0],
    ...choosePrices(sheet, price, named.price !== undefined),
    validFrom: columnsMatching(sheet.headings, VALID_FROM),
    validUntil: columnsMatching(sheet.headings, VALID_UNTIL),
    ...chooseUnits(sheet, price),
    soldByWeight: columnsMatching(sheet.headings, SOLD_BY_WEIGHT),
    currency: columnsMatching(sheet.headings, CURRENCY),
  };
  return { ...sheet, columns };
}
