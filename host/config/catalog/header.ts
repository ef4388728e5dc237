// Finds the row of headings, below any title, and the three columns in it.
import type { CatalogSettings } from "../prices-schema";
import { headingKey, HEADINGS } from "./headings";
import { badCatalog, quote } from "./problems";
import { textOf, type TableCell, type Columns, type TableHeader } from "./table";

export const HEADER_ROWS = 50;
const MOST_HEADINGS = 1000;
const ROLES = ["code", "name", "price"] as const;

type Role = keyof Columns;
type Named = CatalogSettings["columns"];
type Candidates = Record<Role, number[]>;

function indexesOf(texts: string[], matches: (text: string) => boolean): number[] {
  return texts.flatMap((text, index) => (matches(text) ? [index] : []));
}

function candidatesIn(row: TableCell[], named: Named): Candidates {
  const plain = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
  const texts = row.slice(0, MOST_HEADINGS).map(textOf);
  const keys = texts.map(headingKey);
  const find = (role: Role): number[] => {
    const wanted = named[role];
    if (typeof wanted === "number") return wanted <= row.length ? [wanted - 1] : [];
    if (wanted !== undefined) return indexesOf(texts, (text) => plain(text) === plain(wanted));
    const ranked = HEADINGS[role].map((pattern) => indexesOf(keys, (key) => pattern.test(key)));
    return ranked.find((found) => found.length > 0) ?? [];
  };
  return { code: find("code"), name: find("name"), price: find("price") };
}

function missingIn(candidates: Candidates): Role[] {
  return ROLES.filter((role) => candidates[role].length === 0);
}

function choose(path: string, rows: TableCell[][], index: number, candidates: Candidates): Columns {
  for (const role of ["code", "price"] as const) {
    if (candidates[role].length === 1) continue;
    const headings = candidates[role].map((at) => `${quote(textOf(rows[index][at]))} (column ${at + 1})`);
    throw badCatalog(
      path,
      `row ${index + 1}: the ${role} could be ${headings.join(" or ")}. Name one as catalog.columns.${role}.`,
    );
  }
  return { code: candidates.code[0], name: candidates.name[0], price: candidates.price[0] };
}

export function findHeader(path: string, rows: TableCell[][], named: Named): TableHeader | undefined {
  // Numbered columns need no headings, so the list begins with the first figure under "price".
  const isNumbered = ROLES.every((role) => typeof named[role] === "number");
  for (const [index, row] of rows.slice(0, HEADER_ROWS).entries()) {
    const candidates = candidatesIn(row, named);
    if (missingIn(candidates).length > 0) continue;
    const columns = choose(path, rows, index, candidates);
    if (!isNumbered) return { columns, firstRow: index + 1 };
    if (/\d/.test(textOf(row[columns.price]))) return { columns, firstRow: index };
  }
  return undefined;
}

/** Says what the likeliest row lacks, among all the ways in which the file was read. */
export function missingHeader(path: string, readings: TableCell[][][], named: Named): Error {
  const [best] = readings
    .flatMap((rows) => rows.slice(0, HEADER_ROWS).map((row, index) => ({ row, index })))
    .map(({ row, index }) => ({ row, index, missing: missingIn(candidatesIn(row, named)) }))
    .filter(({ row }) => row.some((cell) => textOf(cell) !== ""))
    .sort((a, b) => a.missing.length - b.missing.length || b.row.length - a.row.length);
  if (!best) return badCatalog(path, "it is empty. Add the headings code, name and price, and the products.");
  const missing = best.missing.length > 0 ? best.missing : ["price" as const];
  const wanted = missing.map((role) => (named[role] === undefined ? role : `${role} (${named[role]})`));
  const found = best.row.slice(0, 12).map((cell) => quote(textOf(cell)));
  return badCatalog(
    path,
    `row ${best.index + 1}: there is no column for the ${wanted.join(", ")} among ${found.join(", ")}. ` +
      "Head the columns code, name and price, or give their headings or numbers as catalog.columns.",
  );
}
