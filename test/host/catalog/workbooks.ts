// Writes workbooks by hand, since no library writes all that real ones have.
import { crc32, deflateRawSync } from "node:zlib";

function numbers(...fields) {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

/** `claimedSize` is what each part says that it unpacks to. */
export function zip(parts, claimedSize = undefined) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [name, contents] of Object.entries(parts)) {
    const [plain, packed] = [Buffer.from(contents), deflateRawSync(contents)];
    const sizes = [
      [4, crc32(plain)],
      [4, packed.length],
      [4, claimedSize ?? plain.length],
    ];
    const common = numbers([2, 20], [2, 0], [2, 8], [4, 0], ...sizes, [2, name.length], [2, 0]);
    entries.push(Buffer.concat([Buffer.from("PK\x03\x04"), common, Buffer.from(name), packed]));
    directory.push(
      Buffer.from("PK\x01\x02\x14\0"),
      common,
      numbers([6, 0], [4, 0], [4, offset]),
      Buffer.from(name),
    );
    offset += entries.at(-1).length;
  }
  const [count, size] = [entries.length, Buffer.concat(directory).length];
  const end = numbers([4, 0], [2, count], [2, count], [4, size], [4, offset], [2, 0]);
  return Buffer.concat([...entries, ...directory, Buffer.from("PK\x05\x06"), end]);
}

/** As libraries write it that do not know a part's size beforehand: every size and place is in a Zip64 field. */
export function storedZip64(parts) {
  const wide = (...values) =>
    numbers(
      ...values.flatMap((value) => [
        [6, value],
        [2, 0],
      ]),
    );
  const seeZip64 = [4, 0xffffffff];
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [name, plain] of parts) {
    const common = numbers([2, 45], [2, 0], [2, 0], [4, 0], [4, crc32(plain)], seeZip64, seeZip64, [
      2,
      name.length,
    ]);
    const extra = (...values) =>
      Buffer.concat([numbers([2, 0x5455], [2, 1], [1, 0], [2, 1], [2, 8 * values.length]), wide(...values)]);
    const [local, central] = [extra(plain.length, plain.length), extra(plain.length, plain.length, offset)];
    entries.push(
      Buffer.concat([
        Buffer.from("PK\x03\x04"),
        common,
        numbers([2, local.length]),
        Buffer.from(name),
        local,
        plain,
      ]),
    );
    directory.push(
      Buffer.from("PK\x01\x02\x2d\0"),
      common,
      numbers([2, central.length], [6, 0], [4, 0], seeZip64),
      Buffer.from(name),
      central,
    );
    offset += entries.at(-1).length;
  }
  const size = Buffer.concat(directory).length;
  return Buffer.concat([
    ...entries,
    ...directory,
    Buffer.from("PK\x06\x06"),
    wide(44),
    numbers([2, 45], [2, 45], [4, 0], [4, 0]),
    wide(parts.length, parts.length, size, offset),
    Buffer.from("PK\x06\x07"),
    numbers([4, 0]),
    wide(offset + size),
    numbers([4, 1]),
    Buffer.from("PK\x05\x06"),
    numbers([4, 0], [4, 0xffffffff], seeZip64, seeZip64, [2, 4]),
    Buffer.from("note"),
  ]);
}

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/**
 * A cell is text, a number, null or `{ value, format, formula }`, where a format is a code or a built-in one's
 * number. A sheet is its rows, or `{ rows, name, hidden, hiddenColumns, merges, moreRows }`.
 */
export function xlsx(sheets, { book = "" } = {}) {
  const formats = [0];
  const cellXml = (cell, place) => {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${place}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
    const { value, format = 0, formula } = typeof cell === "number" ? { value: cell } : cell;
    if (!formats.includes(format)) formats.push(format);
    return `<c r="${place}" s="${formats.indexOf(format)}">${formula ? `<f>${formula}</f>` : ""}<v>${value ?? ""}</v></c>`;
  };
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, `${"ABCDEFGHIJKL"[at]}${row + 1}`)).join("")}</row>`;
  const sheetXml = ({ rows, hiddenColumns = [], merges = [], moreRows = "" }) =>
    `<worksheet><cols>${hiddenColumns.map((n) => `<col min="${n}" max="${n}" hidden="1"/>`).join("")}</cols>` +
    `<sheetData>${rows.map(rowXml).join("")}${moreRows}</sheetData>` +
    `<mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells></worksheet>`;
  const all = sheets.map((sheet) => (Array.isArray(sheet) ? { rows: sheet } : sheet));
  const parts = Object.fromEntries(all.map((sheet, n) => [`xl/worksheets/sheet${n}.xml`, sheetXml(sheet)]));
  const each = (list, xmlOf) => list.map(xmlOf).join("");
  const idOf = (format, n) => (typeof format === "number" ? format : 164 + n);
  return zip({
    "xl/workbook.xml": `<workbook xmlns:r="r"><sheets>${each(all, ({ name, hidden }, n) => `<sheet name="${name ?? `S${n}`}" ${hidden ? 'state="hidden" ' : ""}r:id="s${n}"/>`)}</sheets>${book}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(all, (_, n) => `<Relationship Id="s${n}" Type="relationships/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    "xl/styles.xml":
      `<styleSheet><numFmts>${each(formats, (format, n) => (typeof format === "string" ? `<numFmt numFmtId="${idOf(format, n)}" formatCode="${escaped(format)}"/>` : ""))}</numFmts>` +
      `<cellXfs>${each(formats, (format, n) => `<xf numFmtId="${idOf(format, n)}"/>`)}</cellXfs></styleSheet>`,
    ...parts,
  });
}

/** Rows of empty cells with a format, as a sheet has once whole columns were formatted. */
export function formattedRows(first, last) {
  const cells = (row) => [..."ABC"].map((column) => `<c r="${column}${row}" s="0"/>`).join("");
  return Array.from(
    { length: last - first + 1 },
    (_, n) => `<row r="${first + n}" spans="1:3">${cells(first + n)}</row>`,
  ).join("");
}
