// Reads the sheets of an xlsx file (ECMA-376, part 1, chapter 18).
import { UNCALCULATED, type TableCell } from "../table";
import type { Archive, Attributes, XmlHandler } from "./archive";
import type { Grid, Range } from "./grid";
import { builtInFormat, cellMakerFor, type CellMaker } from "./number-formats";

export const XLSX_PART = "xl/workbook.xml";
/** Empty cells that name their place, and so move no other cell. */
const EMPTY_CELLS = /(?:<c r="[A-Z]+\d+"(?: [st]="\w+")* ?(?:\/>|><\/c>))+(?=<c r=|<\/row>)/g;

interface Book {
  sheets: Attributes[];
  hasMacDates: boolean;
  /** The program that wrote it left the formulas to the next one, and may have put 0 for their results. */
  awaitsCalculation: boolean;
}

interface Lookups {
  strings: string[];
  /** By a cell's style. */
  makers: CellMaker[];
}

function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** A character that XML cannot carry is written as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

function placeOf(reference: string): { row: number; column: number } {
  let [column, at] = [0, 0];
  for (; reference[at] >= "A"; at++) column = column * 26 + parseInt(reference[at], 36) - 9;
  return { row: Number(reference.slice(at)) - 1, column: column - 1 };
}

function rangeOf(reference: string): Range {
  const [first, last = first] = reference.split(":").map(placeOf);
  return { top: first.row, left: first.column, bottom: last.row, right: last.column };
}

async function readBook(archive: Archive): Promise<Book> {
  const book: Book = { sheets: [], hasMacDates: false, awaitsCalculation: false };
  await archive.read(XLSX_PART, {
    open(name, attributes) {
      if (name === "sheet") book.sheets.push(attributes());
      if (name === "workbookPr") book.hasMacDates ||= isTrue(attributes().date1904);
      if (name === "calcPr") book.awaitsCalculation = isTrue(attributes().fullCalcOnLoad);
    },
  });
  return book;
}

/** The workbook's other parts, each with its id and its kind. */
async function readParts(archive: Archive): Promise<{ id?: string; kind: string; part: string }[]> {
  const relations: Attributes[] = [];
  await archive.read("xl/_rels/workbook.xml.rels", {
    open: (name, attributes) => void (name === "Relationship" && relations.push(attributes())),
  });
  return relations.map(({ Id, Type = "", Target = "" }) => ({
    id: Id,
    kind: Type.slice(Type.lastIndexOf("/") + 1),
    part: decodeURI(new URL(Target, "zip://workbook/xl/").pathname).slice(1),
  }));
}

/** Gathers the text of `<t>` and `<v>` elements, without the phonetic guides of Japanese. */
class TextGatherer {
  private gathered: string | undefined;
  private isInText = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === "rPh") this.isInGuide = true;
    this.isInText = (name === "t" || name === "v") && !this.isInGuide;
  }

  close(name: string): void {
    if (name === "rPh") this.isInGuide = false;
    this.isInText = false;
  }

  text(text: string): void {
    if (this.isInText) this.gathered = (this.gathered ?? "") + text;
  }

  /** Gives what was gathered, and starts again. */
  take(): string {
    const text = this.gathered ?? "";
    this.gathered = undefined;
    return unescaped(text);
  }
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = new TextGatherer();
  await archive.read(part, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === "si") strings.push(gatherer.take());
    },
  });
  return strings;
}

async function readStyles(archive: Archive, part: string, { hasMacDates }: Book): Promise<CellMaker[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  // Conditional formats and named styles have elements of the same names.
  let section = "";
  await archive.read(part, {
    open(name, attributes) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      if (name === "numFmt" && section === "numFmts")
        codes.set(Number(attributes().numFmtId), attributes().formatCode ?? "");
      if (name === "xf" && section === "cellXfs") ids.push(Number(attributes().numFmtId ?? 0));
    },
    close: (name) => void (name === section && (section = "")),
  });
  const makers = new Map(
    Array.from(new Set(ids), (id) => [id, cellMakerFor(codes.get(id) ?? builtInFormat(id), hasMacDates)]),
  );
  return ids.map((id) => makers.get(id)!);
}

function cellOf({ t: type = "n", s: style = "0" }: Attributes, text: string, lookups: Lookups): TableCell {
  if (text === "") return "";
  if (type === "s") return lookups.strings[Number(text)] ?? "";
  if (type === "b") return isTrue(text) ? "true" : "false";
  if (type === "d") return new Date(text.replace(/(?<=T[\d:.]+)$/, "Z"));
  if (type !== "n" || !Number.isFinite(Number(text))) return text;
  return lookups.makers[Number(style)]?.(Number(text)) ?? Number(text);
}

function sheetHandler(grid: Grid, book: Book, lookups: Lookups): XmlHandler {
  const gatherer = new TextGatherer();
  let [row, column] = [-1, -1];
  let cell: Attributes = {};
  let [hasFormula, hasResult] = [false, false];
  return {
    open(name, attributes) {
      gatherer.open(name);
      if (name === "c") {
        cell = attributes();
        ({ row, column } = cell.r === undefined ? { row, column: column + 1 } : placeOf(cell.r));
        hasFormula = hasResult = false;
      } else if (name === "row") [row, column] = [Number(attributes().r ?? row + 2) - 1, -1];
      else if (name === "f") hasFormula = true;
      else if (name === "v") hasResult = true;
      else if (name === "mergeCell") grid.merge(rangeOf(attributes().ref ?? ""));
      else if (name === "col") {
        const { min, max, hidden, width } = attributes();
        if (isTrue(hidden) || Number(width) === 0) grid.hideColumns(Number(min) - 1, Number(max) - 1);
      }
    },
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name !== "c") return;
      const text = gatherer.take();
      // Only a formula that gives text can have an empty result.
      const lacksResult =
        text === "" ? !(hasResult && cell.t === "str") : text === "0" && book.awaitsCalculation;
      grid.put(row, column, hasFormula && lacksResult ? UNCALCULATED : cellOf(cell, text, lookups));
    },
  };
}

export async function readXlsx(archive: Archive, grid: Grid): Promise<void> {
  const book = await readBook(archive);
  const parts = await readParts(archive);
  const [strings, styles] = ["sharedStrings", "styles"].map(
    (wanted) => parts.find(({ kind }) => kind === wanted)?.part ?? `xl/${wanted}.xml`,
  );
  const lookups: Lookups = {
    strings: archive.has(strings) ? await readStrings(archive, strings) : [],
    makers: archive.has(styles) ? await readStyles(archive, styles, book) : [],
  };
  for (const { id, name = "", state = "visible" } of book.sheets) {
    const part = parts.find((candidate) => candidate.id === id);
    grid.addSheet(name, state !== "visible");
    if (part?.kind === "worksheet")
      await archive.read(part.part, sheetHandler(grid, book, lookups), EMPTY_CELLS);
  }
}
