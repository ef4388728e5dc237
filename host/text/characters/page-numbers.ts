// How each maker numbers its code pages.
import type { CodePage } from "./code-pages";

export type PageNumbers = Readonly<Record<number, CodePage>>;

const FIRST_PAGES: PageNumbers = {
  0: "cp437",
  1: "katakana",
  2: "cp850",
  3: "cp860",
  4: "cp863",
  5: "cp865",
};
const EPSON: PageNumbers = {
  ...FIRST_PAGES,
  16: "cp1252",
  17: "cp866",
  18: "cp852",
  19: "cp858",
};
/** Some tills use the numbers of Epson's printers for a display too. */
const EPSON_PRINTERS: PageNumbers = { 34: "cp855" };
const AURES: PageNumbers = { 11: "cp866", 12: "cp1251" };
const BIXOLON: PageNumbers = {
  14: "cp1250",
  15: "cp1251",
  21: "cp862",
  25: "cp1254",
  26: "cp1257",
  27: "cp864",
  28: "cp775",
  29: "cp737",
  30: "cp1253",
  31: "cp857",
  33: "cp1255",
  36: "cp855",
  40: "cp1256",
  41: "cp1258",
};
const POSIFLEX: PageNumbers = { 6: "cp866", 7: "cp864", 253: "cp737", 254: "cp1257", 255: "cp1253" };

/** `ESC t`. The makers' additions do not clash, so one table serves for all. */
export const ESC_T_PAGES: PageNumbers = { ...EPSON, ...EPSON_PRINTERS, ...AURES, ...BIXOLON, ...POSIFLEX };

/** `ESC t` again: the pages that each maker's displays have. */
export const MAKERS_PAGES = {
  epson: EPSON,
  bixolon: { ...EPSON, ...BIXOLON },
  posiflex: { ...FIRST_PAGES, 19: "cp858", ...POSIFLEX },
} satisfies Record<string, PageNumbers>;

/** `ESC %`, from Bematech's LDX1000 manual. Page 0 is the maker's own. */
export const LOGIC_CONTROLS_PAGES: PageNumbers = {
  1: "cp437",
  2: "cp850",
  3: "cp858",
  4: "cp863",
  5: "cp865",
  6: "cp852",
};

/** `STX`, from the SurePOS 300's guide. */
export const IBM_PAGES: CodePage[] = [
  "cp437",
  "katakana",
  "cp858",
  "cp852",
  "cp855",
  "cp857",
  "cp862",
  "cp863",
  "cp864",
  "cp865",
  "cp808",
  "cp869",
];

/** `ESC R`, above the national sets. */
export const WINCOR_PAGES: PageNumbers = {
  0x30: "cp437",
  0x31: "cp850",
  0x32: "cp852",
  0x33: "cp857",
  0x34: "cp858",
  0x35: "cp866",
  0x36: "cp737",
  0x37: "cp862",
  0x63: "katakana",
};
