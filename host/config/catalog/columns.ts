// Settles which columns a list is read from.
import type { CatalogSettings, PricesSettings } from "../prices-schema";
import { canBeOneCurrency } from "./currencies";
import { columnsMatching, hasValues, type TableHeader } from "./header";
import {
  ARTICLE_NUMBER,
  BARCODE,
  CONTENTS,
  CURRENCY,
  currencyInHeading,
  PRICE_UNIT,
  SOLD_BY_WEIGHT,
  UNIT,
} from "./headings";
import { columnsHeaded } from "./layouts";
import { badCatalog, quote } from "./problems";
import type { Sheet } from "./table";

/** Each is a list of indexes, which is empty where the sheet has no such column. */
export interface Columns {
  /** Each holds codes of the row's product. */
  codes: number[];
  /** Article numbers, which may be barcodes too. */
  skus: number[];
  name: number;
  /** The first that is filled holds the row's price. */
  prices: number[];
  sale: { price: number; starts: number[]; ends: number[] } | undefined;
  unit: number[];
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
): Pick<Columns, "codes" | "skus"> {
  const { headings, layout, candidates } = sheet;
  const barcodes = [...columnsMatching(headings, BARCODE), ...columnsHeaded(headings, layout?.code)];
  const areBarcodes = !isNamed && barcodes.includes(candidates.code[0]);
  if (!areBarcodes && candidates.code.length > 1) refuseTie(path, sheet, "code", candidates.code);
  if (!areBarcodes) return { codes: candidates.code, skus: [] };
  // Beside other barcodes, a GTIN-14 is that of the case.
  const ofItems = candidates.code.filter((at) => !headings[at].includes("14"));
  const codes = ofItems.length > 0 ? ofItems : candidates.code;
  const ownSkus = columnsHeaded(headings, layout?.sku);
  const skus = ownSkus.length > 0 ? ownSkus : columnsMatching(headings, ARTICLE_NUMBER);
  const areUnderSku = skus.length === 1 && !codes.some((at) => hasValues(sheet, sheet.firstRow, at));
  return areUnderSku ? { codes: skus, skus: [] } : { codes, skus };
}

function choosePrice(path: string, header: TableHeader, { currency }: PricesSettings): number {
  const tied = header.candidates.price;
  const inCurrency = tied.filter((at) =>
    canBeOneCurrency(currencyInHeading(header.headings[at] ?? "") ?? "?", currency),
  );
  const chosen = inCurrency.length === 1 ? inCurrency : tied;
  return chosen.length === 1 ? chosen[0] : refuseTie(path, header, "price", tied);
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

function chooseUnit({ headings, layout }: TableHeader): number[] {
  const hasContents = columnsMatching(headings, CONTENTS).length > 0;
  return [
    ...columnsHeaded(headings, layout?.unit),
    ...columnsMatching(headings, PRICE_UNIT),
    ...(hasContents ? [] : columnsMatching(headings, UNIT)),
  ];
}

export function chooseColumns(
  path: string,
  sheet: Sheet & TableHeader,
  named: CatalogSettings["columns"],
  prices: PricesSettings,
): PriceList {
  const columns: Columns = {
    ...chooseCodes(path, sheet, named.code !== undefined),
    name: sheet.candidates.name[0],
    ...choosePrices(sheet, choosePrice(path, sheet, prices), named.price !== undefined),
    unit: chooseUnit(sheet),
    soldByWeight: columnsMatching(sheet.headings, SOLD_BY_WEIGHT),
    currency: columnsMatching(sheet.headings, CURRENCY),
  };
  return { ...sheet, columns };
}
