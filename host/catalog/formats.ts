// Tells a file's format by its first bytes, so that a refusal can name it.
import { decodeUnicode } from "../support/unicode";
import { badCatalog } from "./problems";

const HEAD_BYTES = 4096;
const SAVE_AS = "Save it as xlsx, ods or CSV";

const UNREAD_TEXTS: [RegExp, string][] = [
  [/^<[^]*urn:schemas-microsoft-com:office:spreadsheet/, "an XML Spreadsheet 2003"],
  [/^<[^]*<office:document\b/, "a flat OpenDocument file (fods)"],
  [
    /^(?:<|MIME-Version:)(?:[^]*<)?(?:!doctype html|html|table|meta|style)\b/i,
    "an HTML table, whatever its name says",
  ],
  [/^<\?xml/, "an XML file"],
  [/^%PDF-/, "a PDF file"],
  [/^(?:\[\s*)?\{\s*"/, "a JSON file"],
];

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 4) === "PK\x03\x04";
}

export function unreadFormat(path: string, format: string): Error {
  return badCatalog(path, `it is ${format}. ${SAVE_AS}.`);
}

export function refuseOtherFormats(path: string, bytes: Buffer): void {
  if (bytes.toString("hex", 0, 4) === "d0cf11e0")
    throw badCatalog(path, `it is an xls file, or has a password. ${SAVE_AS}, without one.`);
  const head = bytes.subarray(0, HEAD_BYTES);
  const text = (decodeUnicode(head) ?? head.toString()).trimStart();
  const format = UNREAD_TEXTS.find(([pattern]) => pattern.test(text))?.[1];
  if (format) throw unreadFormat(path, format);
}
