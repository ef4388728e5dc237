// One self-contained file. Its images stand in a comment, which it reads from Storage as `.bootcde`.
import { crc32 } from "node:zlib";
import type { Board } from "../../../boards/board";
import { Kind } from "../../../firmware/slots";
import type { Images } from "../images/images";

/** The file's own in Storage, and the blank one that ends it. */
const HEADERS_BYTES = 64;
const DAMAGED = "polebridge: this file was changed on its way. Store it byte for byte.";

function reading(at: number, { length }: string): string {
  return length === 0 ? '""' : `require("Storage").read(".bootcde",${at},${length})||""`;
}

/** Returns the file's first line, and an expression for the image of the kind `k`. */
function storeImages(firstStatement: string, { settings, catalog }: Images): [line: string, image: string] {
  const head = `${firstStatement}//`;
  return [
    `${head}${settings}${catalog}\n`,
    `k==${Kind.Settings}?${reading(head.length, settings)}:${reading(head.length + settings.length, catalog)}`,
  ];
}

export function asciiFile(firstStatement: string, images: Images, firmware: string): string {
  const [line, image] = storeImages(firstStatement, images);
  return `${line}function pbImage(k){return ${image}}${firmware}\n`;
}

/** Smaller, since it has a slot's firmware. An editor would spoil that one's comment, so it is checked first. */
export function binaryFile(firstStatement: string, images: Images, comment: string, code: string): string {
  const [line, image] = storeImages(firstStatement, images);
  const source = `function pbImage(k){return k?${image}:${reading(line.length, comment)}}`;
  const check = `if(E.CRC32(pbImage(${Kind.Firmware}))!=${crc32(Buffer.from(comment, "latin1"))})throw"${DAMAGED}";`;
  return `${line}${comment}${source}${check}${code}\n`;
}

export function fitsStorage({ length }: string, { storageBytes }: Board): boolean {
  return length + HEADERS_BYTES <= storageBytes;
}

export function isBinary(file: string): boolean {
  return /[^\n -~]/.test(file);
}
