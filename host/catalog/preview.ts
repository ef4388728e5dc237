// Shows how a list would be read, and which of its columns a person has to confirm.
import { PolebridgeError } from "../support/errors";
import { chooseColumns, type PriceList } from "./columns";
import type { NamedColumns } from "./header";
import { couldHeadShelfPrice, rankOf, ROLES, type Role } from "./headings";
import { plainHeading } from "./layouts";
import { shownPrice } from "./prices";
import { shortName } from "./problems";
import { readSheet } from "./read";
import { findRivals } from "./rivals";
import { priceStyleOf } from "./row-prices";
import type { CatalogSettings, PricesSettings } from "./settings";
import { Formatted, MOST_COLUMNS, textOf, type TableRow } from "./table";

const ROWS_SHOWN = 5;
const SALE_COLUMNS = ["salePrice", "saleStart", "saleEnd"] as const;

export interface ColumnQuestion {
  role: Role;
  /** The columns that could have the role, the likeliest first. It may be empty. */
  likely: number[];
}

/** Columns are counted from 0. */
export interface ListPreview {
  /** A workbook's sheets, and the one that is shown. */
  sheets: string[];
  sheet: string | undefined;
  /** Several sheets hold a price list, so `catalog.sheet` must name one. */
  needsSheet: boolean;
  /** One for each column. All are empty in a list that has no headings. */
  headings: string[];
  rows: string[][];
  /** The columns that are taken. */
  columns: Partial<Record<Role | (typeof SALE_COLUMNS)[number], number>>;
  /** Empty for a list that has one reading. */
  questions: ColumnQuestion[];
}

function shownRow(row: TableRow, width: number): string[] {
  return Array.from({ length: width }, (_, at) => {
    const cell = row[at];
    return (cell instanceof Formatted ? shownPrice(cell) : textOf(cell)).replace(/[\s\p{Control}]+/gu, " ");
  });
}

function columnsOf({ columns: { codes, name, prices, sale } }: PriceList): ListPreview["columns"] {
  const ofSale = sale?.onlyFillsGaps === false && {
    salePrice: sale.price,
    saleStart: sale.starts[0],
    saleEnd: sale.ends[0],
  };
  return { code: codes[0], name, price: prices[0], ...ofSale };
}

/** A known layout needs no question, and nor does a base price, which is never what the shopper pays. */
function priceQuestions(
  list: PriceList,
  settings: CatalogSettings,
  prices: PricesSettings,
): ColumnQuestion[] {
  const { layout, priceRank, headings, columns } = list;
  if (settings.columns.price !== undefined || (layout && priceRank === 0)) return [];
  const rivals = findRivals(list, priceStyleOf(list, settings, prices))
    .map(({ at }) => at)
    .filter((at) => rankOf(headings[at] ?? "", "basePrice") < 0);
  return rivals.length > 0 ? [{ role: "price", likely: [columns.prices[0], ...rivals] }] : [];
}

/** Throws `BAD_DATA` only for a file that cannot be opened, or is empty. */
export async function previewList(
  name: string,
  bytes: Uint8Array,
  settings: CatalogSettings,
  prices: PricesSettings,
): Promise<ListPreview> {
  const { sheet, sheets, refusal } = await readSheet(shortName(name), bytes, settings);
  const rows = sheet.rows
    .slice(sheet.firstRow)
    .filter((row): row is TableRow => row?.some((cell) => textOf(cell) !== "") === true)
    .slice(0, ROWS_SHOWN);
  const width = Math.min(Math.max(sheet.headings.length, ...rows.map((row) => row.length)), MOST_COLUMNS);
  const { candidates } = sheet;
  const missing = ROLES.filter((role) => candidates[role].length === 0);
  const shown = {
    sheets,
    sheet: sheet.name,
    needsSheet: refusal !== undefined && missing.length === 0,
    headings: shownRow(sheet.headings, width),
    rows: rows.map((row) => shownRow(row, width)),
  };
  if (missing.length === 0)
    try {
      const list = chooseColumns(name, sheet, settings.columns, prices);
      return { ...shown, columns: columnsOf(list), questions: priceQuestions(list, settings, prices) };
    } catch (error) {
      if (!(error instanceof PolebridgeError)) throw error;
    }
  const isOpen = (role: Role): boolean =>
    missing.includes(role) ||
    (candidates[role].length > 1 &&
      (role === "price" || (role === "code" && rankOf(sheet.headings[candidates.code[0]], "code") !== 0)));
  const likelyPrices = [...sheet.headings.keys()].filter((at) => couldHeadShelfPrice(sheet.headings[at]));
  return {
    ...shown,
    columns: Object.fromEntries(
      ROLES.filter((role) => !isOpen(role)).map((role) => [role, candidates[role][0]]),
    ),
    questions: ROLES.filter(isOpen).map((role) => ({
      role,
      likely: role === "price" && missing.includes(role) ? likelyPrices : candidates[role],
    })),
  };
}

/**
 * The keys of `catalog.columns` that pin a choice. A column is named by its heading where that is its own, so
 * that the choice still holds when the export gains a column.
 */
export function pinColumns(
  { headings, columns }: ListPreview,
  chosen: Partial<Record<Role, number>>,
): NamedColumns {
  const plain = headings.map(plainHeading);
  const hasOwnHeading = (at: number): boolean =>
    plain[at] !== "" && plain.indexOf(plain[at]) === plain.lastIndexOf(plain[at]);
  // A price column that is named goes before any sale that is not named too.
  const sale = chosen.price === columns.price ? SALE_COLUMNS.map((key) => [key, columns[key]] as const) : [];
  const roles = plain.join("") === "" ? ROLES.map((role) => [role, columns[role]] as const) : [];
  return Object.fromEntries(
    [...roles, ...sale, ...Object.entries(chosen)].flatMap(([key, at]) =>
      at === undefined ? [] : [[key, hasOwnHeading(at) ? headings[at] : at + 1]],
    ),
  );
}
