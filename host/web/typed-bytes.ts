// What a till would send for a typed line, in which `<1B 40>` stands for hexadecimal bytes.
import iconv from "iconv-lite";
import { codePageGlyphs } from "../text/characters/code-pages";
import { isAscii } from "../text/characters/repertoire";
import type { PosSettings } from "../config/schema";
import { DIALECTS } from "../dialects/index";
import { PolebridgeError } from "../support/errors";

const ESCAPE = /<((?:[\da-f]{2} *)+)>/i;

function encode(character: string, pos: PosSettings): Buffer {
  if (isAscii(character) || pos.encoding === "utf8") return Buffer.from(character);
  if (pos.encoding === "gbk") {
    const bytes = iconv.encode(character, "gbk");
    if (iconv.decode(bytes, "gbk") === character) return bytes;
  } else {
    const glyphs = DIALECTS[pos.dialect].glyphs?.(pos.rom) ?? codePageGlyphs(pos.codePage);
    if (glyphs.includes(character)) return Buffer.of(glyphs.indexOf(character));
  }
  throw new PolebridgeError(
    "BAD_DATA",
    `The till's character set has no "${character}". Type its byte, as in <D5>, or change \`pos.codePage\` or \`pos.encoding\`.`,
  );
}

export function typedBytes(text: string, pos: PosSettings): Buffer {
  // Splitting on a group leaves text at even places and escapes at odd ones.
  const parts = text.normalize().split(ESCAPE);
  return Buffer.concat(
    parts.flatMap((part, index) =>
      index % 2 === 1
        ? [Buffer.from(part.replaceAll(" ", ""), "hex")]
        : [...part].map((character) => encode(character, pos)),
    ),
  );
}
