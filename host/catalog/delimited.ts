// CSV and TSV. The delimiter is known by the file's shape, and a code page by the headings that it brings out.
import { CsvError, parse, type Options } from "csv-parse/sync";
import type { CatalogSettings } from "./settings";
import { decodings } from "./decode";
import { findHeader, HEADER_ROWS, likeliestHeader, missingHeader } from "./header";
import { badCatalog } from "./problems";
import type { ChosenSheet } from "./sheets";
import { ROW_LIMIT, TOO_MANY_ROWS, type Sheet } from "./table";

/** Where two suit a file equally, the one that is rarer within a cell goes first. */
const DELIMITERS = ["\t", ";", "|", ","];
/** A price list has three columns at least. */
const FEWEST_DELIMITERS = 2;
/** The shape of a long file is judged by this many lines, from all parts of it. */
const SAMPLE_LINES = 2000;
const HEAD_CHARACTERS = 262_144;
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

function sampleLines(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    lines.push(text.slice(start, end).replace(/"[^"]*"/g, ""));
    start = text.indexOf("\n", Math.max(end, start + Math.floor(text.length / SAMPLE_LINES))) + 1 || Infinity;
  }
  return lines;
}

/** First comes the delimiter that gives the most lines the same number of cells. */
function delimitersByShape(text: string): string[] {
  const lines = sampleLines(text);
  const evenLines = (delimiter: string): number => {
    const linesByCount = new Map<number, number>();
    for (const count of lines.map((line) => line.split(delimiter).length - 1))
      if (count >= FEWEST_DELIMITERS) linesByCount.set(count, (linesByCount.get(count) ?? 0) + 1);
    return Math.max(0, ...linesByCount.values());
  };
  const scores = new Map(DELIMITERS.map((delimiter) => [delimiter, evenLines(delimiter)]));
  return DELIMITERS.toSorted((a, b) => scores.get(b)! - scores.get(a)!);
}

export function readDelimited(path: string, bytes: Buffer, settings: CatalogSettings): ChosenSheet {
  const readings: Sheet[] = [];
  for (const decoded of decodings(path, bytes, settings.encoding)) {
    // DOS programs end a file with Ctrl-Z.
    const whole = decoded.text.replace(/\r\n?/g, "\n").replace(/\x1a\n?$/, "\n");
    const text = withoutEmptyEnd(whole);
    for (const delimiter of settings.delimiter ? [settings.delimiter] : delimitersByShape(text)) {
      const options = { ...LENIENT, delimiter, to: HEADER_ROWS + 1, skip_records_with_error: true };
      const head = parse(tightenQuotes(text.slice(0, HEAD_CHARACTERS), delimiter), options);
      const header = findHeader({ rows: head, delimiter }, settings.columns);
      readings.push({ rows: head, delimiter });
      if (!header) continue;
      const width = (head[header.firstRow] ?? head[header.firstRow - 1]).length;
      const rows = parseRows(path, tightenQuotes(text, delimiter), delimiter, width);
      const sheet = { ...header, rows, delimiter, lacksLineEnd: text.length === whole.length };
      return { sheet, sheets: [], warnings: decoded.warnings };
    }
  }
  const sheet = likeliestHeader(path, readings, settings.columns);
  return { sheet, sheets: [], warnings: [], refusal: missingHeader(path, sheet, settings.columns) };
}
