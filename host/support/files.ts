import iconv from "iconv-lite";
import { readFileSync, statSync } from "node:fs";
import { messageOf, PolebridgeError, type ErrorCode } from "./errors";
import { decodeUnicode } from "./unicode";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  ENOTDIR: "part of the path is not a folder. Check the path.",
  EACCES: "permission is denied. Check who owns it.",
  EROFS: "the disk is read-only. Choose another place.",
  ENOSPC: "the disk is full. Free some room.",
};

export function fileError(
  verb: string,
  path: string,
  error: unknown,
  code: ErrorCode = "BAD_USAGE",
): PolebridgeError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new PolebridgeError(code, `Cannot ${verb} ${path}: ${cause}`);
}

export function readBytes(path: string, limitBytes: number, code: ErrorCode): Buffer {
  try {
    if (statSync(path).size <= limitBytes) return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  throw new PolebridgeError(
    code,
    `${path} is larger than the limit of ${limitBytes / 2 ** 20} MB. Split or trim it.`,
  );
}

/** A UTF-8 file that one editor touched with a code page has both. */
function decodeMixed(bytes: Buffer): string {
  const beyondAscii =
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  const decode = (piece: string): string =>
    iconv.decode(Buffer.from(piece, "latin1"), piece.length > 1 ? "utf8" : "cp1252");
  return bytes.toString("latin1").replace(beyondAscii, decode);
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. */
export function decodeFile(bytes: Buffer): string {
  const text = decodeUnicode(bytes) ?? decodeMixed(bytes);
  // DOS editors end a file with Ctrl-Z.
  return text.replace(/\r\n?/g, "\n").replace(/\x1a\s*$/, "");
}

export function readText(path: string, limitBytes: number, code: ErrorCode): string {
  return decodeFile(readBytes(path, limitBytes, code));
}
