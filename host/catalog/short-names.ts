// Cuts a name to a display's width without changing its sense. A number stays whole or goes, and a cut word ends in a point.

const UNITS =
  "kgs?|grs?|g|mg|[µu]g|ml|cl|dl|ltr?|l|cc|fl\\.? ?oz|oz|lbs?|[cm]?m|pcs?|pk|pack|ct|un|stk?|kom|sht|кг|гр?|мл|л|шт";
const TIMES = " ?[x×*х] ?";
/** As in "500 ml", "4 x 125g", "330ml x 6" and "pack of 6". */
const SIZE = `(?:[x×] ?)?(?:\\d+${TIMES})*\\d[\\d.,/-]* ?(?:${UNITS})\\.?(?:${TIMES}\\d+)?|(?:\\d+${TIMES})+\\d[\\d.,]*|[x×] ?\\d+|pack of \\d+`;
const SIZES = new RegExp(
  `(?:(?<![\\p{Letter}\\d.,])|(?<=\\p{Letter}{3}\\.?))\\(?(${SIZE})\\)?(?![\\p{Letter}\\d])`,
  "giu",
);
/** "Sugar" alone would be the opposite of "Sugar free", and "4" says nothing without "pots". */
const PHRASES =
  /(?:no|non|not|without|low|sin|sem|sans|ohne|senza|bez|без|zonder|\d+) \p{Letter}\S*|\S+ (?:free|frei)(?!\S)|\S+/giu;
const NEGATING_END = /(?:free|frei|less|los|vrij|fri)\W*$/i;
/** The letters that a word keeps when every word is cut, and when only the last is. */
const ABBREVIATION_LETTERS = 4;
const LAST_WORD_LETTERS = 3;
/** Figures give way to this much of the words. */
const LEAST_WORD_CELLS = 6;

interface Piece {
  text: string;
  /** A `size` and a `figure` have digits. A `phrase` cannot be cut, and a `word` can. */
  kind: "size" | "figure" | "phrase" | "word";
}

function kindOf(text: string): Piece["kind"] {
  if (/\d/.test(text)) return "figure";
  return text.includes(" ") || NEGATING_END.test(text) ? "phrase" : "word";
}

function piecesOf(name: string, width: number): Piece[] {
  const parted = /[-_/,]/.test(name)
    ? name.replace(/\S+/g, (word) => (word.length > width ? word.replace(/(?<!\d)[-_/,]/g, " ") : word))
    : name;
  return parted.split(SIZES).flatMap((part, index): Piece[] => {
    if (index % 2 === 1) return [{ text: part.replace(/(?<=[\dx×]) | (?=[x×])/gi, ""), kind: "size" }];
    const texts = part.match(PHRASES)?.filter((text) => /[\p{Letter}\d&+]/u.test(text)) ?? [];
    return texts.map((text) => ({ text: text.replace(/[-,_]$/, ""), kind: kindOf(text) }));
  });
}

function joined(pieces: Piece[]): string {
  return pieces.map(({ text }) => text).join(" ");
}

function lengthOf(pieces: Piece[]): number {
  return pieces.reduce((sum, { text }) => sum + text.length + 1, -1);
}

function cut({ text }: Piece, length: number): Piece {
  return { text: `${text.slice(0, length - 1).replace(/\P{Letter}+$/u, "")}.`, kind: "word" };
}

/** Cuts the longest words first, and never the first word. Undefined if the name is too long even so. */
function withEveryWord(pieces: Piece[], width: number): Piece[] | undefined {
  const kept = [...pieces];
  while (lengthOf(kept) > width) {
    const lengths = kept.map(({ text, kind }, at) => (kind === "word" && at > 0 ? text.length : 0));
    const longest = Math.max(...lengths);
    if (longest <= ABBREVIATION_LETTERS + 1) return undefined;
    const at = lengths.lastIndexOf(longest);
    kept[at] = cut(kept[at], longest - 1);
  }
  return kept;
}

/** The size of one pot would mislead without the number of pots, so the two stay or go together. */
function figuresToKeep(pieces: Piece[], width: number): Piece[] {
  const figures = pieces.filter(({ kind }) => kind === "size" || kind === "figure");
  const sizes = figures.filter(({ kind }) => kind === "size");
  const hasCount = figures.some(
    ({ text, kind }) => kind === "figure" && /^\(?\d{1,2}(?:\p{Letter}| |$)/u.test(text),
  );
  const choices = hasCount ? [figures] : [figures, sizes];
  return choices.find((choice) => lengthOf(choice) + 1 + LEAST_WORD_CELLS <= width) ?? [];
}

function withFirstWords(pieces: Piece[], width: number): Piece[] {
  const figures = figuresToKeep(pieces, width);
  let room = width - lengthOf(figures);
  return pieces.flatMap((piece) => {
    if (figures.includes(piece)) return piece;
    if (piece.kind === "size" && figures.length === 0) return [];
    const length = room - 1;
    room -= piece.text.length + 1;
    if (room >= 0) return piece;
    return piece.kind === "word" && length > LAST_WORD_LETTERS ? cut(piece, length) : [];
  });
}

export function shortenName(name: string, width: number): string {
  if (name.length <= width) return name;
  const pieces = piecesOf(name, width);
  return joined(withEveryWord(pieces, width) ?? withFirstWords(pieces, width));
}
