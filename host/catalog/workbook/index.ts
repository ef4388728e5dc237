import { messageOf, PolebridgeError } from "../../support/errors";
import { unreadFormat } from "../formats";
import { badCatalog } from "../problems";
import type { Sheet } from "../table";
import { Archive } from "./archive";
import { Grid } from "./grid";
import { ODS_PART, readOds } from "./ods";
import { readXlsx, XLSX_PART } from "./xlsx";

/** Other formats that are zip files, each by a part that it has. */
const UNREAD = {
  "xl/workbook.bin": "an xlsb file",
  "Index/Document.iwa": "a file of Apple's Numbers",
  "word/document.xml": "a Word document",
};

export async function readWorkbook(path: string, bytes: Buffer): Promise<Sheet[]> {
  const grid = new Grid(path);
  try {
    const archive = new Archive(path, bytes);
    const other = Object.entries(UNREAD).find(([part]) => archive.has(part));
    if (archive.has(XLSX_PART)) await readXlsx(archive, grid);
    else if (archive.has(ODS_PART)) await readOds(archive, grid);
    else throw unreadFormat(path, other?.[1] ?? "a zip file, with no workbook's parts in it");
  } catch (error) {
    if (error instanceof PolebridgeError) throw error;
    throw badCatalog(
      path,
      `it cannot be read as xlsx or ods (${messageOf(error).split("\n")[0].slice(0, 100)}). Save it again, without a password.`,
    );
  }
  return grid.sheets;
}
