// Finds the row of headings, below any title, and the columns that each role could have.
import type { CatalogSettings } from "./settings";
import { isBarcode } from "./codes";
import { couldHeadShelfPrice, rankedColumns, ROLES, type Role } from "./headings";
import { columnsHeaded, layoutOf, plainHeading, type ShopLayout } from "./layouts";
import { badCatalog } from "./problems";
import { MOST_COLUMNS, textOf, type TableRow, type Sheet } from "./table";

export const HEADER_ROWS = 50;
/** Longer text is no heading. */
const LONGEST_HEADING = 100;

/** A code with the next cells attached, as the wrong delimiter leaves it: "4006381333931;Textmarker;1". */
const RUNS_INTO_NAME = /^\d+[,;|\t].*\p{Letter}/u;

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

/** The columns that a setting names, by number or by heading. */
export function columnsNamed(headings: readonly string[], wanted: string | number): number[] {
  if (typeof wanted === "number") return [wanted - 1];
  return headings.flatMap((heading, at) => (plainHeading(heading) === plainHeading(wanted) ? [at] : []));
}

/** The columns that suit a role, in groups from the best down. */
function columnsFor(
  role: Role,
  headings: string[],
  layout: ShopLayout | undefined,
  named: NamedColumns,
): number[][] {
  const wanted = named[role];
  if (wanted !== undefined) return [columnsNamed(headings, wanted).filter((at) => at < headings.length)];
  const usual = rankedColumns(headings, role);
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
    let groups = columnsFor(role, headings, layout, named);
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
    if (missingIn(header).length > 0) continue;
    const [code, price] = [header.candidates.code, header.candidates.price].map(
      ([at]) => header.headings[at],
    );
    if (/\d/.test(price) && !RUNS_INTO_NAME.test(code))
      return { ...header, headings: headingsIn(sheet.rows[index - 1]), layout: undefined };
  }
  return undefined;
}

/**
 * Without headings, code, name and price are the only reading of three columns. Gertec's PRICETAB.TXT has them
 * in that order too, parted by bars and with more after them.
 */
function findWithoutHeadings(sheet: Sheet): TableHeader | undefined {
  const rows = sheet.rows.slice(0, HEADER_ROWS).map(headingsIn);
  const filled = rows.filter((row) => row.some((cell) => cell !== ""));
  const isProduct = ([code, name = "", price = "", ...rest]: string[]): boolean =>
    /^\d+$/.test(code) &&
    /\p{Letter}/u.test(name) &&
    /^\D{0,4}\d[\d.,]*\D{0,4}$/.test(price) &&
    (sheet.delimiter === "|" || rest.join("") === "");
  const products = filled.filter(isProduct);
  const hasBarcodes = products.some(([code]) => code.length >= 8);
  if (!hasBarcodes || products[0] !== filled[0] || products.length < filled.length * 0.8) return undefined;
  const candidates = { code: [0], name: [1], price: [2] };
  return { headings: [], layout: undefined, candidates, priceRank: 0, firstRow: rows.indexOf(filled[0]) };
}

export function findHeader(sheet: Sheet, named: NamedColumns): TableHeader | undefined {
  if (ROLES.every((role) => typeof named[role] === "number")) return findNumbered(sheet, named);
  for (const header of headersIn(sheet, named)) if (missingIn(header).length === 0) return header;
  return ROLES.every((role) => named[role] === undefined) ? findWithoutHeadings(sheet) : undefined;
}

/** The row that comes nearest to being headings, among all the sheets, or all the ways in which a text file was read. */
export function likeliestHeader(
  path: string,
  sheets: readonly Sheet[],
  named: NamedColumns,
): Sheet & TableHeader {
  const widthOf = ({ headings }: TableHeader): number => headings.filter((heading) => heading !== "").length;
  const [best] = sheets
    .flatMap((sheet, order) => [...headersIn(sheet, named)].map((header) => ({ ...sheet, ...header, order })))
    .filter((header) => widthOf(header) > 0)
    .map((header) => ({ ...header, isNarrow: Number(widthOf(header) < ROLES.length) }))
    .sort(
      (a, b) => missingIn(a).length - missingIn(b).length || a.isNarrow - b.isNarrow || a.order - b.order,
    );
  if (!best) throw badCatalog(path, "it is empty. Add the headings code, name and price, and the products.");
  const isProduct = best.headings.some((cell) => isBarcode(cell) || /^\d+[.,]\d\d$/.test(cell));
  const candidates = missingIn(best).length > 0 ? best.candidates : { ...best.candidates, price: [] };
  return isProduct
    ? { ...best, candidates, headings: [], firstRow: best.firstRow - 1 }
    : { ...best, candidates };
}

/** Says what the likeliest row lacks. */
export function missingHeader(path: string, header: Sheet & TableHeader, named: NamedColumns): Error {
  const { headings, rows, firstRow } = header;
  const wanted = missingIn(header).map((role) =>
    named[role] === undefined ? role : `${role} (${named[role]})`,
  );
  const [row, cells] =
    headings.length > 0 ? [firstRow, headings] : [firstRow + 1, headingsIn(rows[firstRow])];
  const lack = `row ${row}: there is no column for the ${wanted.join(", ")}`;
  if ((rows[row - 1]?.length ?? 0) > MOST_COLUMNS)
    return badCatalog(
      path,
      `${lack} within the limit of ${MOST_COLUMNS} columns. Remove those that are not needed.`,
    );
  return badCatalog(
    path,
    `${lack} among ${cells.map((cell) => JSON.stringify(cell)).join(", ")}. ` +
      "Head the columns code, name and price, or give their headings or numbers as catalog.columns.",
  );
}
