// One firmware has codes for 129 characters beyond ASCII. Where its displays can show more, this decides which get one.
import { codePageGlyphs, type CodePage } from "./code-pages";

/** Each by a code page that has its letters. */
export const ALPHABETS = {
  western: "cp1252",
  central: "cp1250",
  turkish: "cp1254",
  baltic: "cp1257",
  cyrillic: "cp1251",
  greek: "cp1253",
  katakana: "katakana",
} as const satisfies Record<string, CodePage>;

export type AlphabetName = keyof typeof ALPHABETS;

const CURRENCY_SIGNS = "€£¥₹₽₺₩₪₴฿₫₱";
/** Where nothing tells the language: the commonest letters of western Europe, Russian, Polish and Czech. */
const COMMON_LETTERS = [
  "äöüÄÖÜßéèêëàâîïôùûçáíóúñãõåæøÅÆØìòÉÈÀÇÑ°",
  "абвгдеёжзийклмнопрстуфхцчшщъыьэюяАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЫЬЭЮЯ",
  "ąćęłńśżčěřšžý",
].join("");

function lettersOf(page: CodePage): string[] {
  return codePageGlyphs(page).filter((glyph): glyph is string => /^\p{Letter}$/u.test(glyph ?? ""));
}

/** The most wanted first. `text` is known to be coming, and so more in its alphabets is likely, and in those of `pages`. */
export function preferredCharacters(text: string, pages: readonly CodePage[]): string[] {
  const known = [...new Set(text.normalize("NFC"))].filter((character) => character > "~");
  const alphabets = Object.values(ALPHABETS).map(lettersOf);
  return [
    ...known,
    ...CURRENCY_SIGNS,
    ...pages.flatMap(lettersOf),
    ...known.flatMap((character) => alphabets.find((letters) => letters.includes(character)) ?? []),
    ...COMMON_LETTERS,
    ...[ALPHABETS.central, ALPHABETS.turkish].flatMap(lettersOf),
  ];
}
