// Settles which columns a list is read from.
import type { PricesSettings } from "./settings";
import { canBeOneCurrency } from "./currencies";
import { columnsNamed, hasValues, type NamedColumns, type TableHeader } from "./header";
import {
  columnsMeaning,
  currencyInHeading,
  isFurtherBarcode,
  mentions,
  rankedColumns,
  rankOf,
  saysHundredths,
  type Meaning,
} from "./headings";
import { columnsHeaded } from "./layouts";
import { shownPrice } from "./prices";
import { badCatalog, quote } from "./problems";
import { isDate } from "./sales";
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
  sale: SaleColumns | undefined;
  /** The days between which the row's price holds. */
  validFrom: number[];
  validUntil: number[];
  /** A row is left out on other days, since the dates are known to be those of its price. */
  datesAreBinding: boolean;
  /** The unit that the price is for. */
  unit: number[];
  /** The same, unless it is the unit of the pack's size or of a base price. */
  looseUnit: number[];
  size: number[];
  /** It may be the pack's size, or the stock. */
  quantity: number[];
  /** The price of a kilogram or a litre. */
  basePrice: number[];
  /** How many pieces the price is for. */
  priceCount: number[];
  weighed: number[];
  currency: number[];
}

export interface SaleColumns {
  price: number;
  starts: number[];
  ends: number[];
  /** How many pieces a shopper must buy to get it. */
  count: number[];
  /** Nothing says that this price goes before the usual one, so it counts only where that is empty. */
  onlyFillsGaps: boolean;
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
  const barcodes = [...rankedColumns(headings, "code")[0], ...columnsHeaded(headings, layout?.code)];
  const areBarcodes = !isNamed && barcodes.includes(candidates.code[0]);
  if (!areBarcodes && candidates.code.length > 1) refuseTie(path, sheet, "code", candidates.code);
  if (!areBarcodes) return { codes: candidates.code, furtherCodes: [], skus: [] };
  // Beside other barcodes, a GTIN-14 is that of the case.
  const ofItems = candidates.code.filter((at) => !headings[at].includes("14"));
  const codes = ofItems.length > 0 ? ofItems : candidates.code;
  const ownSkus = columnsHeaded(headings, layout?.sku);
  const skus = ownSkus.length > 0 ? ownSkus : columnsMeaning(headings, "articleNumber");
  const areUnderSku = skus.length === 1 && !codes.some((at) => hasValues(sheet, sheet.firstRow, at));
  if (areUnderSku) return { codes: skus, furtherCodes: [], skus: [] };
  const further = codes.filter((at) => isFurtherBarcode(headings[at]));
  const own = codes.filter((at) => !further.includes(at));
  if (own.length === 0) return { codes, furtherCodes: [], skus };
  return { codes: own, furtherCodes: further, skus };
}

function areAlike({ rows, firstRow, headings }: Sheet & TableHeader, [first, ...others]: number[]): boolean {
  const unitOf = (at: number): string => `${currencyInHeading(headings[at])} ${saysHundredths(headings[at])}`;
  return others.every(
    (at) =>
      unitOf(at) === unitOf(first) &&
      rows.every((row, index) => index < firstRow || shownPrice(row?.[at]) === shownPrice(row?.[first])),
  );
}

function choosePrice(
  path: string,
  header: Sheet & TableHeader,
  tied: number[],
  { currency }: PricesSettings,
): number {
  const inCurrency = tied.filter((at) =>
    canBeOneCurrency(currencyInHeading(header.headings[at] ?? "") ?? "?", currency),
  );
  const chosen = inCurrency.length === 1 ? inCurrency : tied;
  return areAlike(header, chosen) ? chosen[0] : refuseTie(path, header, "price", tied);
}

/** Finds the columns of one sheet. */
class Finder {
  constructor(
    private readonly path: string,
    readonly sheet: Sheet & TableHeader,
    readonly settings: NamedColumns,
  ) {}

  /** Undefined where no setting names it. */
  named(key: keyof NamedColumns): number[] | undefined {
    const wanted = this.settings[key];
    if (wanted === undefined) return undefined;
    const { headings, rows, firstRow } = this.sheet;
    const width = Math.max(headings.length, rows[firstRow]?.length ?? 0);
    const found = columnsNamed(headings, wanted).filter((at) => at < width);
    if (found.length > 0) return found;
    throw badCatalog(
      this.path,
      `there is no column ${JSON.stringify(wanted)} among ${headings.map(quote).join(", ")}. Correct catalog.columns.${key}.`,
    );
  }

  headed(wanted: string | undefined): number[] {
    return columnsHeaded(this.sheet.headings, wanted);
  }

  /** A hint may follow a heading, as in "Sold by weight (Y/N)". */
  meaning(meaning: Meaning): number[] {
    const bare = this.sheet.headings.map((heading) => heading.replace(/(?<=\S) ?(\(.*\)|\[.*\])$/, ""));
    return columnsMeaning(bare, meaning);
  }

  /** For headings that have unknown words too, such as "bIsWeighted". */
  mentioning(terms: string, butNot: string): number[] {
    const { headings } = this.sheet;
    return [...headings.keys()].filter(
      (at) => mentions(headings[at], terms) && !mentions(headings[at], butNot),
    );
  }

  /** A heading such as "From" may also stand above countries. */
  dates(meaning: Meaning): number[] {
    const { headings, rows } = this.sheet;
    return this.meaning(meaning).filter(
      (at) => mentions(headings[at], "valid offer sale") || rows.some((row) => isDate(row?.[at])),
    );
  }

  /** The columns of a sale's first or last day. */
  saleDates(key: "saleStart" | "saleEnd"): number[] {
    const { layout, rows } = this.sheet;
    const [own, general, term] =
      key === "saleStart"
        ? (["starts", "validFrom", "from"] as const)
        : (["ends", "validUntil", "until"] as const);
    const groups = [this.headed(layout?.sale?.[own]), this.dates(key), this.dates(general)];
    // Where the sale price goes first in any case, a likely date is better than none.
    if (layout?.sale || this.settings.salePrice !== undefined)
      groups.push(this.mentioning(term, "stock").filter((at) => rows.some((row) => isDate(row?.[at]))));
    return this.named(key) ?? groups.find((group) => group.length > 0) ?? [];
  }
}

function choosePrices(path: string, find: Finder, style: PricesSettings): Pick<Columns, "prices" | "sale"> {
  const { sheet } = find;
  const { layout, candidates } = sheet;
  const isNamed = find.settings.price !== undefined;
  const dated = {
    starts: find.saleDates("saleStart"),
    ends: find.saleDates("saleEnd"),
    count: find.meaning("saleCount"),
  };
  const [named] = find.named("salePrice") ?? [];
  const [own] = find.headed(layout?.sale?.price);
  // Beside another price and a last day, "Sale price" is that of a sale.
  const [ofSale] = dated.ends.length > 0 ? find.meaning("salePrice") : [];
  const usual = candidates.price.filter((at) => at !== (named ?? ofSale));
  const price = choosePrice(path, sheet, usual.length > 0 ? usual : candidates.price, style);

  const [base, stores] = [find.headed(layout?.price), find.headed(layout?.storePrice)];
  if (named === undefined && own !== undefined && (!isNamed || price === own))
    return { prices: base.slice(0, 1), sale: { price: own, ...dated, onlyFillsGaps: false } };
  const prices = stores.includes(price)
    ? [price, ...base]
    : !isNamed && stores.length === 1
      ? [...stores, price]
      : [price];
  const offers = [...new Set([own, ofSale, ...find.meaning("offer")])].filter(
    (at) => at !== undefined && at !== price,
  );
  if (named === undefined && offers.length !== 1) return { prices, sale: undefined };
  const onlyFillsGaps = named === undefined && (isNamed || dated.ends.length === 0);
  return { prices, sale: { price: named ?? offers[0], ...dated, onlyFillsGaps } };
}

/** Where there is no column for a sale's price, dates and counts are those of the row's only price. */
function chooseTerms(
  find: Finder,
  { prices: [price], sale }: Pick<Columns, "prices" | "sale">,
): Pick<Columns, "validFrom" | "validUntil" | "datesAreBinding" | "priceCount"> {
  const { headings, layout } = find.sheet;
  const priceCount = find.named("pieces") ?? [...find.headed(layout?.pieces), ...find.meaning("priceCount")];
  const isOffer =
    rankOf(headings[price] ?? "", "offer") >= 0 ||
    (rankOf(headings[price] ?? "", "salePrice") >= 0 && find.meaning("saleEnd").length > 0);
  if (sale && !isOffer && (!sale.onlyFillsGaps || sale.ends.length > 0))
    return { validFrom: [], validUntil: [], datesAreBinding: false, priceCount };
  if (isOffer || (find.named("saleStart") ?? find.named("saleEnd")))
    return {
      validFrom: find.saleDates("saleStart"),
      validUntil: find.saleDates("saleEnd"),
      datesAreBinding: true,
      priceCount: [...priceCount, ...find.meaning("saleCount")],
    };
  return {
    validFrom: find.dates("validFrom"),
    validUntil: find.dates("validUntil"),
    datesAreBinding: layout?.priceRows !== undefined,
    priceCount,
  };
}

function chooseUnits(
  find: Finder,
  prices: number[],
): Pick<Columns, "unit" | "looseUnit" | "size" | "quantity" | "basePrice" | "weighed"> {
  const { layout } = find.sheet;
  const notPrices = find.headed(layout?.notPrices);
  const priceUnits = find.meaning("priceUnit");
  const basePrices = [
    ...find.meaning("basePrice"),
    ...[...priceUnits, ...find.headed("*Grundpreis")].filter((at) => notPrices.includes(at)),
  ];
  return {
    unit: find.named("unit") ?? [
      ...find.headed(layout?.unit),
      ...priceUnits.filter((at) => !notPrices.includes(at)),
    ],
    looseUnit: find.meaning("unit"),
    size: find.meaning("size"),
    quantity: find.meaning("quantity"),
    basePrice: basePrices.filter((at) => !prices.includes(at)),
    weighed: find.named("weighed") ?? [
      ...find.meaning("weighed"),
      ...find.mentioning("weighed", "price cost"),
    ],
  };
}

export function chooseColumns(
  path: string,
  sheet: Sheet & TableHeader,
  named: NamedColumns,
  style: PricesSettings,
): PriceList {
  const find = new Finder(path, sheet, named);
  const codes = chooseCodes(path, sheet, named.code !== undefined);
  const prices = choosePrices(path, find, style);
  const columns: Columns = {
    ...codes,
    name: sheet.candidates.name[0],
    ...prices,
    ...chooseTerms(find, prices),
    ...chooseUnits(find, prices.prices),
    currency: find.meaning("currency"),
  };
  return { ...sheet, columns };
}
