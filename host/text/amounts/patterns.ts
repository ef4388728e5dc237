// The patterns of `amounts.rules`: text, with `#` for the amount and `*` for anything.
import { compileGrammar } from "../grammar/compile";
import { patternOf } from "../grammar/pattern";
import type { Spelling } from "./vocabulary";

const SPACES = "20*";
/** An amount's place, any text, spaces, or text in which a backslash takes a character as it is. */
const PIECE = /#|\*|\s+|(?:\\.|[^#*\s])+/gsu;

export function piecesOf(pattern: string): string[] {
  return pattern.match(PIECE) ?? [];
}

/** Returns nothing if the till cannot send such text. */
export function compilePieces(pieces: readonly string[], spelling: Spelling): Uint8Array | undefined {
  const patterns = pieces.map((piece) => {
    if (piece === "*") return "..*";
    if (piece.trim() === "") return SPACES;
    return `(${spelling.cellsOf(piece.replace(/\\(.)/gsu, "$1")).map(patternOf).join(" | ")})`;
  });
  if (patterns.includes("()")) return undefined;
  return compileGrammar([{ pattern: [SPACES, ...patterns, SPACES].join(" "), kind: 1 }]);
}
