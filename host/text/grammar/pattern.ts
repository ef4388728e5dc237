// The notation for byte patterns:
//   1B  a byte        30-39  a range        ..  any byte        [20-5B 5D-FF]  a set
//   'text'  these characters        "text"  the same in either case
//   ( a | b )  a choice        * + ? {n} {n,m}  repeats

/** A state of a nondeterministic automaton. */
export interface PatternState {
  /** Any of these bytes leads to `next`. Without them, `next` is reached at no cost. */
  bytes?: ReadonlySet<number>;
  next: PatternState[];
}

/** Given what follows a piece of a pattern, makes the states that lead there. */
type Piece = (after: PatternState) => PatternState;

const LEXEME = /\s*('[^']*'|"[^"]*"|\[[^\]]*\]|\{[\d,]+\}|[0-9A-F]{2}(?:-[0-9A-F]{2})?|\.\.|[()|*+?])/gy;

function bytesIn(ranges: string): Set<number> {
  const bytes = new Set<number>();
  for (const range of ranges.trim().split(/\s+/)) {
    const [low, high = low] = range.split("-").map((digits) => parseInt(digits, 16));
    for (let byte = low; byte <= high; byte++) bytes.add(byte);
  }
  return bytes;
}

const oneOf =
  (bytes: Set<number>): Piece =>
  (after) => ({ bytes, next: [after] });
const sequence =
  (pieces: Piece[]): Piece =>
  (after) =>
    pieces.reduceRight((next, piece) => piece(next), after);
const optional =
  (piece: Piece): Piece =>
  (after) => ({ next: [piece(after), after] });

function repeated(piece: Piece): Piece {
  return (after) => {
    const loop: PatternState = { next: [after] };
    loop.next.push(piece(loop));
    return loop;
  };
}

function literal(lexeme: string): Piece {
  const forms = (character: string): string[] =>
    lexeme[0] === '"' ? [character.toUpperCase(), character.toLowerCase()] : [character];
  return sequence(
    [...lexeme.slice(1, -1)].map((character) =>
      oneOf(new Set(forms(character).map((form) => form.charCodeAt(0)))),
    ),
  );
}

function withRepeat(piece: Piece, repeat: string): Piece {
  if (repeat === "?") return optional(piece);
  if (repeat === "*") return repeated(piece);
  if (repeat === "+") return sequence([piece, repeated(piece)]);
  const [least, most = least] = repeat.slice(1, -1).split(",").map(Number);
  return sequence(Array.from({ length: most }, (_, index) => (index < least ? piece : optional(piece))));
}

function parseChoice(lexemes: string[]): Piece {
  const options: Piece[][] = [[]];
  for (let lexeme = lexemes.shift(); lexeme !== undefined && lexeme !== ")"; lexeme = lexemes.shift()) {
    const pieces = options[options.length - 1];
    if (lexeme === "|") options.push([]);
    else if (lexeme === "(") pieces.push(parseChoice(lexemes));
    else if (/^[*+?{]/.test(lexeme)) pieces.push(withRepeat(pieces.pop()!, lexeme));
    else if (/^['"]/.test(lexeme)) pieces.push(literal(lexeme));
    else pieces.push(oneOf(bytesIn(lexeme === ".." ? "00-FF" : lexeme.replace(/[[\]]/g, ""))));
  }
  return (after) => ({ next: options.map((pieces) => sequence(pieces)(after)) });
}

/** Returns the first of the states that lead through `pattern` to `end`. */
export function parsePattern(pattern: string, end: PatternState): PatternState {
  const matches = [...pattern.matchAll(LEXEME)];
  const rest = pattern.slice(matches.reduce((length, [text]) => length + text.length, 0));
  if (rest.trim() !== "") throw new Error(`Cannot read "${rest}" in the pattern ${pattern}`);
  return parseChoice(matches.map(([, lexeme]) => lexeme))(end);
}

/** The pattern for exactly these bytes. */
export function patternOf(bytes: Iterable<number>): string {
  return [...bytes].map((byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}
