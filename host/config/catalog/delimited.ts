// CSV and TSV. The delimiter and a Chinese code page are found by trying which gives known headings.
import { CsvError, parse, type Options } from "csv-parse/sync";
import type { CatalogSettings } from "../prices-schema";
import { decodings } from "./decode";
import { findHeader, HEADER_ROWS, missingHeader } from "./header";
import { badCatalog } from "./problems";
import { ROW_LIMIT, TOO_MANY_ROWS, type Table } from "./table";

const DELIMITERS = [",", ";", "\t", "|"];
const HEAD_CHARACTERS = 65_536;
const LENIENT: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: "\n" };

function checkLength(path: string, text: string): void {
  let lines = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1))
    if (++lines >= ROW_LIMIT) throw badCatalog(path, TOO_MANY_ROWS);
}

function parseRows(path: string, text: string, delimiter: string, width: number): string[][] {
  // The parser is slow on each row that is not as wide as the first, which a title is not.
  const model = `${delimiter.repeat(width - 1)}\n`;
  try {
    return parse(model + text, { ...LENIENT, delimiter, from: 2 });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw badCatalog(path, `row ${error.records}: a quotation mark is never closed. Close or remove it.`);
  }
}

/** Spaces between a delimiter and a quotation mark would make the marks part of the cell. */
function tightenQuotes(text: string, delimiter: string): string {
  return text.replaceAll(new RegExp(`([${delimiter}]) +(?="[^"\n]*" *([${delimiter}]|$))`, "gm"), "$1");
}

export function readDelimited(path: string, bytes: Buffer, settings: CatalogSettings): Table {
  const readings: string[][][] = [];
  for (const decoded of decodings(path, bytes, settings.encoding)) {
    // DOS programs end a file with Ctrl-Z.
    const text = decoded.text
      .replace(/\r\n?/g, "\n")
      .replace(/\x1a\n?$/, "")
      .trimEnd();
    checkLength(path, text);
    for (const delimiter of DELIMITERS) {
      const options = { ...LENIENT, delimiter, to: HEADER_ROWS, skip_records_with_error: true };
      const head = parse(tightenQuotes(text.slice(0, HEAD_CHARACTERS), delimiter), options);
      const header = findHeader(path, head, settings.columns);
      readings.push(head);
      if (!header) continue;
      const width = (head[header.firstRow] ?? head[header.firstRow - 1]).length;
      const rows = parseRows(path, tightenQuotes(text, delimiter), delimiter, width);
      return { ...header, rows, delimiter, warnings: decoded.warnings };
    }
  }
  throw missingHeader(path, readings, settings.columns);
}
