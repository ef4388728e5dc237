// Finds the row of headings, below any title, and the columns that each role could have.
import type { CatalogSettings } from "./settings";
import { couldHeadShelfPrice, headingKey, HEADINGS, ROLES, type Role } from "./headings";
import { columnsHeaded, layoutOf, plainHeading, type ShopLayout } from "./layouts";
import { badCatalog, quote } from "./problems";
import { MOST_COLUMNS, textOf, type TableRow, type Sheet } from "./table";

export const HEADER_ROWS = 50;
/** Longer text is no heading. */
const LONGEST_HEADING = 100;

export type NamedColumns = CatalogSettings["columns"];

export interface TableHeader {
  /** Empty in a file that has none. */
  headings: string[];
  layout: ShopLayout | undefined;
  /** The columns whose headings suit each role best. */
  candidates: Record<Role, number[]>;
  /** How well the price's heading suits: lower is better. */
  priceRank: number;
  /** The index of the first row that may hold a product. */
  firstRow: number;
}

export function headingsIn(row: TableRow = []): string[] {
  return Array.from(row.slice(0, MOST_COLUMNS), (cell) => textOf(cell).slice(0, LONGEST_HEADING));
}

export function columnsMatching(headings: readonly string[], pattern: RegExp): number[] {
  return headings.flatMap((heading, at) => (heading !== "" && pattern.test(headingKey(heading)) ? [at] : []));
}

/** The columns that suit a role, in groups from the best down. */
function rankedColumns(
  role: Role,
  headings: string[],
  layout: ShopLayout | undefined,
  named: NamedColumns,
): number[][] {
  const wanted = named[role];
  if (typeof wanted === "number") return [wanted <= headings.length ? [wanted - 1] : []];
  if (wanted !== undefined)
    return [headings.flatMap((heading, at) => (plainHeading(heading) === plainHeading(wanted) ? [at] : []))];
  const keys = headings.map(headingKey);
  const usual = HEADINGS[role].map((pattern) => keys.flatMap((key, at) => (pattern.test(key) ? [at] : [])));
  const own = columnsHeaded(headings, layout?.[role]);
  if (role === "name") return [own, ...usual];
  if (role === "price") return [own, ...usual, columnsHeaded(headings, layout?.storePrice).slice(0, 1)];
  return [[...new Set([...usual[0], ...own])], columnsHeaded(headings, layout?.sku), ...usual.slice(1)];
}

export function hasValues({ rows }: Sheet, firstRow: number, at: number): boolean {
  return rows.some((row, index) => index >= firstRow && textOf(row?.[at]) !== "");
}

function headerOf(headings: string[], firstRow: number, sheet: Sheet, named: NamedColumns): TableHeader {
  const layout = layoutOf(headings);
  // A column of barcodes is often hidden only because it is wide.
  const isVisible = (role: Role, at: number): boolean => role === "code" || !sheet.hiddenColumns?.has(at);
  const isInUse = (role: Role, at: number): boolean => role !== "price" || hasValues(sheet, firstRow, at);
  const best = (role: Role): [number[], number] => {
    let groups = rankedColumns(role, headings, layout, named);
    for (const isWanted of [isVisible, isInUse]) {
      const wanted = groups.map((group) => group.filter((at) => isWanted(role, at)));
      if (wanted.some((group) => group.length > 0)) groups = wanted;
    }
    const rank = groups.findIndex((group) => group.length > 0);
    return [groups[rank] ?? [], rank];
  };
  const [[code], [name], [price, priceRank]] = ROLES.map(best);
  return { headings, layout, candidates: { code, name, price }, priceRank, firstRow };
}

function missingIn({ candidates }: TableHeader): Role[] {
  return ROLES.filter((role) => candidates[role].length === 0);
}

/** Joins two rows of headings. An upper one reaches to the right, over the lower ones that have none. */
function joined(upper: string[], lower: string[]): string[] {
  let group = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    const [above = "", below = ""] = [upper[at], lower[at]];
    if (below === "" || below === above) {
      group = "";
      return above;
    }
    group = above || group;
    return `${group} ${below}`.trim();
  });
}

/** The row below the headings goes on with them if it has text, but neither a code nor a name. */
function isSecondLevel({ headings, candidates: { code, name } }: TableHeader, below: string[]): boolean {
  const isOwn = (at: number): boolean => (below[at] ?? "") !== "" && below[at] !== headings[at];
  return (
    code.length > 0 &&
    name.length > 0 &&
    ![...code, ...name].some(isOwn) &&
    below.some(
      (text, at) => isOwn(at) && /\p{Letter}{2}|^20\d\d$|^\(?(\p{Currency_Symbol}|p)\)?$/u.test(text),
    ) &&
    !below.some((text) => /\d[.,]\d\d\b/.test(text))
  );
}

/** What the row at `index` gives as headings, with the row below or above it where they have two levels. */
function headerAt(sheet: Sheet, index: number, named: NamedColumns): TableHeader {
  const [above, headings, below] = [-1, 0, 1].map((step) => headingsIn(sheet.rows[index + step]));
  const single = headerOf(headings, index + 1, sheet, named);
  const { price } = single.candidates;
  if (isSecondLevel(single, below)) {
    const double = headerOf(joined(headings, below), index + 2, sheet, named);
    // "Price" above "Cost" and "Trade" heads neither of them alone.
    const isGroup = price.some((at) => below[at] && below[at + 1] && !headings[at + 1]);
    if (double.candidates.price.length > 0) return double;
    const byLower = headerOf(
      double.headings.map((heading, at) => below[at] || heading),
      index + 2,
      sheet,
      named,
    );
    if (byLower.candidates.price.length > 0) return { ...byLower, headings: double.headings };
    const isShelfPrice = price.every((at) => couldHeadShelfPrice(double.headings[at]));
    return isGroup || !isShelfPrice ? double : { ...single, headings: double.headings, firstRow: index + 2 };
  }
  if (price.length < 2) return single;
  // "Cost" and "Retail", each above a "Price".
  const grouped = joined(above, headings).map((heading, at) => (price.includes(at) ? heading : headings[at]));
  const double = headerOf(grouped, index + 1, sheet, named);
  return double.candidates.price.length === 1 ? double : single;
}

function* headersIn(sheet: Sheet, named: NamedColumns): Generator<TableHeader> {
  for (let index = 0; index < Math.min(sheet.rows.length, HEADER_ROWS); index++)
    yield headerAt(sheet, index, named);
}

/** Numbered columns need no headings, so the list begins with the first figure under "price". */
function findNumbered(sheet: Sheet, named: NamedColumns): TableHeader | undefined {
  for (const [index, row] of sheet.rows.slice(0, HEADER_ROWS).entries()) {
    const header = headerOf(headingsIn(row), index, sheet, named);
    if (missingIn(header).length > 0 || !/\d/.test(header.headings[header.candidates.price[0]])) continue;
    return { ...header, headings: headingsIn(sheet.rows[index - 1]), layout: undefined };
  }
  return undefined;
}

export function findHeader(sheet: Sheet, named: NamedColumns): TableHeader | undefined {
  if (ROLES.every((role) => typeof named[role] === "number")) return findNumbered(sheet, named);
  for (const header of headersIn(sheet, named)) if (missingIn(header).length === 0) return header;
  return undefined;
}

/** Says what the likeliest row lacks, among all the sheets, or all the ways in which a text file was read. */
export function missingHeader(path: string, sheets: readonly Sheet[], named: NamedColumns): Error {
  const [best] = sheets
    .flatMap((sheet) => [...headersIn(sheet, named)])
    .filter(({ headings }) => headings.some((heading) => heading !== ""))
    .sort((a, b) => missingIn(a).length - missingIn(b).length || b.headings.length - a.headings.length);
  if (!best) return badCatalog(path, "it is empty. Add the headings code, name and price, and the products.");
  const missing = missingIn(best).length > 0 ? missingIn(best) : ["price" as const];
  const wanted = missing.map((role) => (named[role] === undefined ? role : `${role} (${named[role]})`));
  return badCatalog(
    path,
    `row ${best.firstRow}: there is no column for the ${wanted.join(", ")} among ${best.headings.slice(0, 12).map(quote).join(", ")}. ` +
      "Head the columns code, name and price, or give their headings or numbers as catalog.columns.",
  );
}
