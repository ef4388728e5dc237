// What a till would send for a typed line, in which `<ESC 40>` stands for bytes by name or in hexadecimal.
import iconv from "iconv-lite";
import type { PosSettings } from "../config/schema";
import { DIALECTS } from "../dialects/index";
import { PolebridgeError } from "../support/errors";
import { CODE_PAGES, codePageGlyphs } from "../text/characters/code-pages";
import { isAscii } from "../text/characters/repertoire";
import { firstGlyphs } from "../toolchain/plan/dialect";

/** ASCII's names, from byte 0 on. Byte 0C has the displays' name, since FF is hexadecimal. */
const CONTROL_NAMES =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT CLR CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";
const NAMED_BYTES = new Map([
  ...CONTROL_NAMES.split(" ").map((name, byte) => [name, byte] as const),
  ["TAB", 0x09],
  ["HOM", 0x0b],
  ["DEL", 0x7f],
]);
const BRACKETS = /(<[^<>]+>)/;

/** After a name, a manual writes a command's letter as itself, as in `ESC @`. One digit could mean two bytes. */
function bytesOfWord(word: string, followsName: boolean): Buffer | undefined {
  const named = NAMED_BYTES.get(word.toUpperCase());
  if (named !== undefined) return Buffer.of(named);
  const [, digits] = /^(?:0x|\\x)?((?:[\da-f]{2})+)$/i.exec(word) ?? [];
  if (digits) return Buffer.from(digits, "hex");
  return followsName && /^[!-/:-~]$/.test(word) ? Buffer.from(word) : undefined;
}

/** Undefined where the brackets are only text. */
function bytesIn(brackets: string): Buffer | undefined {
  const words = brackets.slice(1, -1).trimEnd().split(/ +/);
  const startsWithName = NAMED_BYTES.has(words[0].toUpperCase());
  const pieces = words.map((word) => bytesOfWord(word, startsWithName));
  return pieces.every((piece) => piece !== undefined) ? Buffer.concat(pieces) : undefined;
}

/** Each pair of angle brackets in a typed line, with its bytes unless it is only text. */
export function bracketsIn(line: string): { text: string; bytes: Buffer | undefined }[] {
  const brackets = line.split(BRACKETS).filter((_, index) => index % 2 === 1);
  return brackets.map((text) => ({ text, bytes: bytesIn(text) }));
}

/** It offers no byte to type instead: in this character set, any byte would show something else. */
function refusal(character: string, { dialect, encoding, codePage, rom }: PosSettings): string {
  if (DIALECTS[dialect].glyphs) return `The character ROM ${rom} has no "${character}". Leave it out.`;
  const pages = CODE_PAGES.filter((page) => codePageGlyphs(page).includes(character));
  const toPage =
    encoding === "code-page" && pages.length > 0 ? `\`pos.codePage\` to ${pages.join(" or ")}, or ` : "";
  return `The ${encoding === "code-page" ? `code page ${codePage}` : `encoding ${encoding}`} has no "${character}". Set ${toPage}\`pos.encoding\` to utf8.`;
}

function encode(character: string, pos: PosSettings): Buffer {
  if (isAscii(character)) return Buffer.from(character);
  if (pos.encoding !== "code-page") {
    const bytes = iconv.encode(character, pos.encoding);
    if (iconv.decode(bytes, pos.encoding) === character) return bytes;
  } else {
    const byte = firstGlyphs(pos).indexOf(character);
    if (byte >= 0) return Buffer.of(byte);
  }
  throw new PolebridgeError("BAD_DATA", refusal(character, pos));
}

export function typedBytes(text: string, pos: PosSettings): Buffer {
  // Splitting on a group leaves text at even places and brackets at odd ones.
  const parts = text.normalize().split(BRACKETS);
  return Buffer.concat(
    parts.flatMap(
      (part, index) =>
        (index % 2 === 1 && bytesIn(part)) || [...part].map((character) => encode(character, pos)),
    ),
  );
}
