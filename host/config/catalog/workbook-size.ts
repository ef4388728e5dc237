// The xlsx reader unpacks all of a file and fills in every empty cell, so both are bounded first.
import { constants, inflateRawSync } from "node:zlib";
import { badCatalog } from "./problems";
import { ROW_LIMIT, TOO_MANY_ROWS } from "./table";

const UNPACKED_LIMIT_BYTES = 64 * 2 ** 20;
const CELL_LIMIT = 5_000_000;
const PART_LIMIT = 2000;

export const ZIP_ENTRY = Buffer.from("PK\x03\x04", "latin1");
const ENTRY_HEADER_BYTES = 30;
const DEFLATED = 8;
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>/]*>/g;
const ROW = /<(?:\w+:)?row\s[^<>]*?\br=["'](\d{8,})/;

/** Undefined if there is more than `room`. The sizes that a zip declares are not relied on. */
function unpack(zip: Buffer, entry: number, room: number): Buffer | undefined {
  const start = entry + ENTRY_HEADER_BYTES + zip.readUInt16LE(entry + 26) + zip.readUInt16LE(entry + 28);
  if (zip.readUInt16LE(entry + 8) !== DEFLATED) {
    const next = zip.indexOf(ZIP_ENTRY, start);
    return zip.subarray(start, next < 0 ? undefined : next);
  }
  try {
    return inflateRawSync(zip.subarray(start), {
      maxOutputLength: room,
      finishFlush: constants.Z_SYNC_FLUSH,
    });
  } catch (error) {
    // Damage is for the reader to report.
    return error instanceof RangeError ? undefined : Buffer.alloc(0);
  }
}

function cellsSpanned(path: string, xml: string): number {
  let rows = 0;
  let columns = 0;
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    let column = 0;
    for (const letter of letters) column = column * 26 + parseInt(letter, 36) - 9;
    columns = Math.max(columns, column);
    rows = Math.max(rows, Number(row));
  }
  if (rows > ROW_LIMIT || ROW.test(xml)) throw badCatalog(path, TOO_MANY_ROWS);
  return rows * columns;
}

export function checkWorkbookSize(path: string, zip: Buffer): void {
  const beyond = (limit: string): Error =>
    badCatalog(path, `it ${limit}. Remove the sheets and columns that are not needed, or save it as CSV.`);
  let [room, cells, parts] = [UNPACKED_LIMIT_BYTES, 0, 0];
  for (let at = 0; at >= 0 && at + ENTRY_HEADER_BYTES < zip.length; at = zip.indexOf(ZIP_ENTRY, at + 1)) {
    if (++parts > PART_LIMIT) throw beyond(`has more than the limit of ${PART_LIMIT} parts`);
    const part = unpack(zip, at, room);
    if (!part || part.length >= room)
      throw beyond(`unpacks to more than the limit of ${UNPACKED_LIMIT_BYTES / 2 ** 20} MB`);
    room -= part.length;
    cells += cellsSpanned(path, part.toString("latin1"));
    if (cells > CELL_LIMIT) throw beyond(`spans more than the limit of ${CELL_LIMIT} cells`);
  }
}
