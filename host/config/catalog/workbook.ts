import readXlsxFile from "read-excel-file/node";
import type { CatalogSettings } from "../prices-schema";
import { messageOf } from "../../support/errors";
import { findHeader, missingHeader } from "./header";
import { badCatalog, quote } from "./problems";
import type { TableCell, Table } from "./table";
import { checkWorkbookSize } from "./workbook-size";

interface Sheet {
  name: string;
  rows: TableCell[][];
}

function cellOf(value: unknown): TableCell {
  return typeof value === "number" || value instanceof Date ? value : String(value ?? "");
}

async function readSheets(path: string, bytes: Buffer): Promise<Sheet[]> {
  try {
    const sheets = await readXlsxFile(bytes);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellOf)) }));
  } catch (error) {
    throw badCatalog(path, `it cannot be read as xlsx (${messageOf(error)}). Save it again as xlsx or CSV.`);
  }
}

function namesOf(sheets: Sheet[]): string {
  return sheets.map(({ name }) => quote(name)).join(", ");
}

function chosenSheets(path: string, sheets: Sheet[], wanted: CatalogSettings["sheet"]): Sheet[] {
  if (wanted === undefined) return sheets;
  const sheet =
    sheets.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return [sheet];
  throw badCatalog(path, `it has no sheet ${wanted}. Set catalog.sheet to one of ${namesOf(sheets)}.`);
}

export async function readWorkbook(path: string, bytes: Buffer, settings: CatalogSettings): Promise<Table> {
  checkWorkbookSize(path, bytes);
  const sheets = chosenSheets(path, await readSheets(path, bytes), settings.sheet);
  const lists = sheets.flatMap((sheet) => {
    const header = findHeader(path, sheet.rows, settings.columns);
    return header ? [{ ...sheet, ...header }] : [];
  });
  if (lists.length > 1)
    throw badCatalog(path, `the sheets ${namesOf(lists)} each hold a price list. Name one as catalog.sheet.`);
  if (lists.length === 1) return { ...lists[0], warnings: [] };
  throw missingHeader(
    path,
    sheets.map(({ rows }) => rows),
    settings.columns,
  );
}
