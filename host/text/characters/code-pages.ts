import iconv from "iconv-lite";

/** The character of each of the 256 bytes; undefined for a control code or an unknown glyph. */
export type GlyphTable = readonly (string | undefined)[];

/** Between them these have the characters that a board knows in UTF-8 and the other multi-byte encodings. */
export const COMMON_PAGES = [
  "cp437",
  "katakana",
  "cp850",
  "cp860",
  "cp863",
  "cp865",
  "cp1252",
  "cp866",
  "cp852",
  "cp858",
  "cp1251",
  "cp1250",
  "cp1253",
  "cp1254",
  "cp1257",
  "cp737",
  "cp857",
] as const;

const MORE_PAGES = [
  "cp775",
  "cp808",
  "cp855",
  "cp862",
  "cp864",
  "cp869",
  "cp874",
  "cp1255",
  "cp1256",
  "cp1258",
] as const;

export const CODE_PAGES = [...COMMON_PAGES, ...MORE_PAGES] as const;

export type CodePage = (typeof CODE_PAGES)[number];

/** The upper halves that displays of the DSP-800 family select as character sets 13 to 20. */
export const DSP800_PAGES: readonly CodePage[] = [
  "cp437",
  "cp858",
  "cp860",
  "cp863",
  "cp865",
  "cp866",
  "cp852",
  "katakana",
];

const NO_GLYPH = /[\p{Control}\ufffd]/u;

function decodePage(page: CodePage): GlyphTable {
  // The single bytes of Shift JIS are the part of the katakana page that all makers agree on.
  const encoding = page === "katakana" ? "shift_jis" : page;
  return Array.from({ length: 256 }, (_, byte) => {
    // CP864 has the Arabic percent sign among its ASCII, and a rate must still be known by its sign.
    const character = iconv.decode(Buffer.of(byte), byte < 0x80 ? "ascii" : encoding);
    return NO_GLYPH.test(character) ? undefined : character;
  });
}

const decoded = new Map<CodePage, GlyphTable>();

export function codePageGlyphs(page: CodePage): GlyphTable {
  if (!decoded.has(page)) decoded.set(page, decodePage(page));
  return decoded.get(page)!;
}
