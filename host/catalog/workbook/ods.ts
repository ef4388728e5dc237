// Reads the sheets of an OpenDocument spreadsheet (ODF 1.3, part 3, chapter 9). A cell has its displayed text.
import { Formatted, MOST_COLUMNS, UNCALCULATED, type TableCell } from "../table";
import type { Archive, Attributes, XmlHandler } from "./archive";
import type { Grid, Range } from "./grid";

export const ODS_PART = "content.xml";

function cellOf(attributes: Attributes, text: string): TableCell {
  const { "value-type": type, value, formula } = attributes;
  if (type === undefined && formula !== undefined && text === "") return UNCALCULATED;
  if (type === "date") return new Date(`${attributes["date-value"]}`.replace(/(?<=T[\d:.]+)$/, "Z"));
  if (type === "boolean") return attributes["boolean-value"] ?? text;
  if (type === "time") return new Date(0);
  if (type === "string" || value === undefined) return attributes["string-value"] || text;
  // A column that is too narrow displays ###.
  return /^#*$/.test(text) ? Number(value) : new Formatted(Number(value), () => text);
}

class OdsHandler implements XmlHandler {
  private readonly hiddenStyles = new Set<string | undefined>();
  private style: string | undefined;
  private row = 0;
  private column = 0;
  private rowRepeats = 1;
  private cell: Attributes | undefined;
  private paragraphs: string[] = [];
  private isInParagraph = false;
  /** Inside a comment or a drawing, whose text is not the cell's. */
  private asideDepth = 0;
  private merges: Range[] = [];

  constructor(private readonly grid: Grid) {}

  open(name: string, attributes: () => Attributes): void {
    if (this.cell) return this.openInCell(name);
    if (name === "style") this.style = attributes().name;
    else if (name === "table-properties" && attributes().display === "false")
      this.hiddenStyles.add(this.style);
    else if (name === "table") {
      this.grid.addSheet(attributes().name ?? "", this.hiddenStyles.has(attributes()["style-name"]));
      this.row = this.column = 0;
    } else if (name === "table-column") {
      const { visibility = "visible", "number-columns-repeated": repeats = 1 } = attributes();
      if (visibility !== "visible") this.grid.hideColumns(this.column, this.column + Number(repeats) - 1);
      this.column += Number(repeats);
    } else if (name === "table-row") {
      this.rowRepeats = Number(attributes()["number-rows-repeated"] ?? 1);
      this.column = 0;
    } else if (name === "table-cell" || name === "covered-table-cell") this.cell = attributes();
  }

  text(text: string): void {
    if (this.isInParagraph && this.asideDepth === 0) this.paragraphs[this.paragraphs.length - 1] += text;
  }

  close(name: string): void {
    if (this.asideDepth > 0) this.asideDepth--;
    else if (name === "p") this.isInParagraph = false;
    else if (this.cell && (name === "table-cell" || name === "covered-table-cell")) this.closeCell(this.cell);
    else if (name === "table-row") this.row += this.rowRepeats;
    else if (name === "table") for (const range of this.merges.splice(0)) this.grid.merge(range);
  }

  private openInCell(name: string): void {
    if (this.asideDepth > 0 || (!this.isInParagraph && name !== "p")) this.asideDepth++;
    else if (name === "p") {
      this.paragraphs.push("");
      this.isInParagraph = true;
    } else if (name === "s" || name === "tab") this.text(" ");
    else if (name === "line-break") this.text("\n");
  }

  private closeCell(attributes: Attributes): void {
    const { row: top, column: left } = this;
    const [repeats, rows, columns] = ["columns-repeated", "rows-spanned", "columns-spanned"].map((name) =>
      Number(attributes[`number-${name}`] ?? 1),
    );
    const cell = cellOf(attributes, this.paragraphs.splice(0).join("\n"));
    if (rows > 1 || columns > 1)
      this.merges.push({ top, left, bottom: top + rows - 1, right: left + columns - 1 });
    const end = cell === "" ? left : Math.min(left + repeats, MOST_COLUMNS);
    for (let column = left; column < end; column++)
      for (let row = top; row < top + this.rowRepeats; row++) this.grid.put(row, column, cell);
    this.column += repeats;
    this.cell = undefined;
  }
}

export function readOds(archive: Archive, grid: Grid): Promise<void> {
  return archive.read(ODS_PART, new OdsHandler(grid));
}
