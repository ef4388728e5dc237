// Makes a name readable on a display that lacks its script. One stand-in for each letter would be gibberish.
import anyAscii from "any-ascii";

export type CanShow = (character: string) => boolean;

/** These have a usual spelling in Latin letters. */
const ALPHABETS = ["Cyrillic", "Greek", "Armenian", "Georgian"].map(
  (script) => new RegExp(`\\p{Script=${script}}+`, "gu"),
);
/** A letter of any other script but Latin. The micro sign and the like belong to no script. */
const OTHER_LETTER =
  /(?![\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Common}])\p{Letter}|[ーｰﾞﾟ]/gu;
/** What is left of another script once its letters are gone: marks, punctuation and empty brackets. */
const LEFTOVERS = /[\p{Mark}\u3000-\u303f]|\(\s*\)|\[\s*\]/gu;
const BEYOND_LATIN = /[\u0370-\uffff]/;
const KATAKANA = /[\u30a1-\u30fc\uff65-\uff9f]+/g;
const HIRAGANA_TO_KATAKANA = 0x60;

/** Displays have katakana in half-width forms, with the voicing marks as characters of their own. */
const HALF_WIDTH = new Map(
  Array.from({ length: 0xffa0 - 0xff65 }, (_, offset) => String.fromCharCode(0xff65 + offset)).map((half) => [
    half.normalize("NFKC"),
    half,
  ]),
);

function inLatinLetters(word: string): string {
  // Bulgarian's ъ is a vowel. In Russian it stands only before е, ё, ю and я, and has no sound.
  const spelled = anyAscii(word.replace(/ъ(?![еёюя])/giu, (sign) => (sign === "ъ" ? "а" : "А"))).replaceAll(
    "'",
    "",
  );
  return word.length > 1 && word === word.toUpperCase() && word !== word.toLowerCase()
    ? spelled.toUpperCase()
    : spelled;
}

/** An alphabet is kept only if the display has all its letters in the name, so that no word mixes two. */
function withAlphabet(name: string, alphabet: RegExp, canShow: CanShow): string {
  const letters = [...(name.match(alphabet) ?? []).join("")];
  const areShown = letters.every((letter) => canShow(letter) || canShow(letter.normalize("NFD")[0]));
  return areShown ? name : name.replace(alphabet, inLatinLetters);
}

/** Hiragana is spelled in katakana too, unless it only ends words whose kanji cannot be shown. */
function withKana(name: string, canShow: CanShow): string {
  const katakana = /\p{Script=Han}/u.test(name)
    ? name
    : name.replace(/[\u3041-\u3096]/g, (kana) =>
        String.fromCharCode(kana.charCodeAt(0) + HIRAGANA_TO_KATAKANA),
      );
  return katakana.replace(KATAKANA, (word) => {
    const half = [...word.normalize("NFD")].map((kana) => HALF_WIDTH.get(kana) ?? kana);
    return half.every(canShow) ? half.join("") : word;
  });
}

/** `isWhole` is false where words had to be left out. */
export function readableName(name: string, canShow: CanShow): { text: string; isWhole: boolean } {
  if (!BEYOND_LATIN.test(name)) return { text: name, isWhole: true };
  const plain = name
    .replace(/[\uff01-\uff5e]+/g, (run) => run.normalize("NFKC"))
    .replace(/[・･]/g, " ")
    // The Greek mu would be spelled m, and 50 μg is not 50 mg.
    .replace(/(?<=\d ?)\u03bc/g, "\u00b5");
  const spelled = ALPHABETS.reduce((text, alphabet) => withAlphabet(text, alphabet, canShow), plain);
  const text = withKana(spelled, canShow);
  if ((text.match(OTHER_LETTER) ?? []).every(canShow)) return { text, isWhole: true };
  const words = text
    .replace(/(?<=\d) (?=[a-z]{1,2}\b)/gi, "")
    .replace(OTHER_LETTER, (letter) => (/[\uff66-\uff9f]/.test(letter) && canShow(letter) ? letter : " "))
    .replace(LEFTOVERS, " ")
    .split(/\s+/);
  // A bare number means nothing without the word that followed it.
  return { text: words.filter((word) => /[\p{Letter}%]/u.test(word)).join(" "), isWhole: false };
}
