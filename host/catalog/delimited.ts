// CSV and TSV. The delimiter and a Chinese or Cyrillic code page are known by the headings that they bring out.
import { CsvError, parse, type Options } from "csv-parse/sync";
import type { CatalogSettings } from "./settings";
import { decodings } from "./decode";
import { findHeader, HEADER_ROWS, missingHeader } from "./header";
import { badCatalog } from "./problems";
import type { ChosenSheet } from "./sheets";
import { ROW_LIMIT, TOO_MANY_ROWS, type Sheet } from "./table";

const DELIMITERS = [",", ";", "\t", "|"];
const HEAD_CHARACTERS = 65_536;
const LENIENT: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: "\n" };

function parseRows(path: string, text: string, delimiter: string, width: number): string[][] {
  // The parser is slow on each row that is not as wide as the first, which a title is not.
  const model = `${delimiter.repeat(width - 1)}\n`;
  try {
    const rows = parse(model + text, { ...LENIENT, delimiter, from: 2, to: ROW_LIMIT + 2 });
    if (rows.length > ROW_LIMIT) throw badCatalog(path, TOO_MANY_ROWS);
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw badCatalog(path, `row ${error.records}: a quotation mark is never closed. Close or remove it.`);
  }
}

/** A sheet with formatted but empty rows is saved with a row of delimiters for each. */
function withoutEmptyEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ",;| \t\n".includes(text[end - 1])) end--;
  const lineEnd = text.indexOf("\n", end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd);
}

/** Spaces between a delimiter and a quotation mark would make the marks part of the cell. */
function tightenQuotes(text: string, delimiter: string): string {
  return text.replaceAll(new RegExp(`([${delimiter}]) +(?="[^"\n]*" *([${delimiter}]|$))`, "gm"), "$1");
}

export function readDelimited(path: string, bytes: Buffer, settings: CatalogSettings): ChosenSheet {
  const readings: Sheet[] = [];
  for (const decoded of decodings(path, bytes, settings.encoding)) {
    // DOS programs end a file with Ctrl-Z.
    const text = withoutEmptyEnd(decoded.text.replace(/\r\n?/g, "\n").replace(/\x1a\n?$/, ""));
    for (const delimiter of DELIMITERS) {
      const options = { ...LENIENT, delimiter, to: HEADER_ROWS + 1, skip_records_with_error: true };
      const head = parse(tightenQuotes(text.slice(0, HEAD_CHARACTERS), delimiter), options);
      const header = findHeader({ rows: head }, settings.columns);
      readings.push({ rows: head });
      if (!header) continue;
      const width = (head[header.firstRow] ?? head[header.firstRow - 1]).length;
      const rows = parseRows(path, tightenQuotes(text, delimiter), delimiter, width);
      return { sheet: { ...header, rows, delimiter }, warnings: decoded.warnings };
    }
  }
  throw missingHeader(path, readings, settings.columns);
}
