// What the numbers of `ESC t` mean. Makers agree only on the first few.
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
const EPSON: PageNumbers = { ...FIRST_PAGES, 16: "cp1252", 17: "cp866", 18: "cp852", 19: "cp858" };

export const MAKERS_PAGES = {
  epson: EPSON,
  bixolon: {
    ...EPSON,
    14: "cp1250",
    15: "cp1251",
    25: "cp1254",
    26: "cp1257",
    29: "cp737",
    30: "cp1253",
    31: "cp857",
  },
  posiflex: { ...FIRST_PAGES, 6: "cp866", 19: "cp858", 253: "cp737", 254: "cp1257", 255: "cp1253" },
} satisfies Record<string, PageNumbers>;
