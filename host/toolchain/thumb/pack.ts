// Compresses an image to text, for `unpack` in the runtime, which gives the format.
import { cheapestSteps, findCopies, SHORTEST_COPY, type MatchStep } from "./matches";

/** The characters that stand for digits: `radix` of them from `first` on, without `skipped`. */
export interface Digits {
  readonly first: number;
  readonly skipped: number;
  readonly radix: number;
}

/** From # to ~ without the backslash: for a string, in a file that a person may open or paste. */
export const PRINTABLE_DIGITS: Digits = { first: 0x23, skipped: 0x5c, radix: 91 };
/** Every byte but NUL and the asterisk, which could end a comment. They take a fifth less room. */
export const COMMENT_DIGITS: Digits = { first: 0x01, skipped: 0x2a, radix: 254 };

const CERTAIN = 4096;
const LEAST_STATE = 65_536;
/** Odds learn more slowly with each use, up to this many. */
const MOST_USES = 8;

const enum Context {
  /** Two: at an instruction's start, and within one. */
  CodeLength = 0,
  DataLength = 2,
  DataLiteral = 3,
  DistanceHigh = 4,
  DistanceLow = 5,
  NearDistanceLow = 6,
  /** Eight, by the upper three bits of the last opcode. */
  Opcode = 7,
  /** Sixteen, by the upper four of their own. */
  Operands = 15,
  Count = 31,
}

/** The scratch memory that `unpack` needs. */
export const ODDS_BYTES = Context.Count * 512;

/** Code, and from `codeBytes` on, data. */
export interface Unpacked {
  readonly bytes: Uint8Array;
  readonly codeBytes: number;
}

/** What the runtime's source names and leaves to the build. */
export function unpackerConstants({ first, skipped, radix }: Digits): Record<string, number> {
  return { FIRST_DIGIT: first, SKIPPED_DIGIT: skipped, RADIX: radix, MOST_USES, CONTEXTS: Context.Count };
}

// A symbol is its context * 256 + its byte.
function lengthSymbol({ codeBytes }: Unpacked, at: number, length: number): number {
  const context = at < codeBytes ? Context.CodeLength + (at % 2) : Context.DataLength;
  return context * 256 + (length === 1 ? 0 : length - SHORTEST_COPY + 1);
}

function literalSymbol({ bytes, codeBytes }: Unpacked, at: number): number {
  const inCode =
    at % 2 === 0 ? Context.Opcode + ((bytes[at - 2] ?? 0) >> 5) : Context.Operands + (bytes[at - 1] >> 4);
  return (at < codeBytes ? inCode : Context.DataLiteral) * 256 + bytes[at];
}

function highSymbol(distance: number): number {
  return Context.DistanceHigh * 256 + (distance >> 8);
}

/** Most distances are even, which is learnt soonest if that bit comes first. */
function lowSymbol(distance: number): number {
  const context = distance < 256 ? Context.NearDistanceLow : Context.DistanceLow;
  return context * 256 + (distance % 2) * 128 + ((distance % 256) >> 1);
}

function symbolsOf(data: Unpacked, at: number, length: number, distance: number): number[] {
  const rest = length === 1 ? [literalSymbol(data, at)] : [highSymbol(distance), lowSymbol(distance)];
  return [lengthSymbol(data, at, length), ...rest];
}

/** Each round prices the symbols by how often the last round used them. */
function chooseSteps(data: Unpacked): MatchStep[] {
  const copies = findCopies(data.bytes);
  let steps = cheapestSteps(copies, (_at, length) => (length === 1 ? 7 : 15));
  for (let round = 0; round < 3; round++) {
    const counts = new Float64Array(Context.Count * 256).fill(0.5);
    for (const { at, length, distance } of steps)
      for (const symbol of symbolsOf(data, at, length, distance)) counts[symbol]++;
    const totals = Array.from({ length: Context.Count }, (_, context) =>
      counts.subarray(context * 256, context * 256 + 256).reduce((a, b) => a + b),
    );
    const bits = counts.map((count, symbol) => Math.log2(totals[symbol >> 8] / count));
    // This runs millions of times, so it makes no list of the symbols.
    steps = cheapestSteps(copies, (at, length, distance) =>
      length === 1
        ? bits[lengthSymbol(data, at, length)] + bits[literalSymbol(data, at)]
        : bits[lengthSymbol(data, at, length)] + bits[highSymbol(distance)] + bits[lowSymbol(distance)],
    );
  }
  return steps;
}

/** Each bit of a symbol as its share of `CERTAIN`: where that starts, and its size. */
function sharesOf(symbol: number, odds: Uint16Array, uses: Uint8Array): [number, number][] {
  const shares: [number, number][] = [];
  for (let done = 0; done < 8; done++) {
    const node = (symbol & ~0xff) + ((0x100 + (symbol & 0xff)) >> (8 - done));
    const zero = odds[node];
    const isOne = (symbol >> (7 - done)) % 2 === 1;
    const learningShift = 2 + (uses[node] >> 2);
    odds[node] += isOne ? -(zero >> learningShift) : (CERTAIN - zero) >> learningShift;
    if (uses[node] < MOST_USES) uses[node]++;
    shares.push(isOne ? [zero, CERTAIN - zero] : [0, zero]);
  }
  return shares;
}

/** `lead` is how far after the output's start the text must lie, to be read before it is overwritten. */
export function pack(data: Unpacked, { first, skipped, radix }: Digits): { packed: string; lead: number } {
  const odds = new Uint16Array(Context.Count * 256).fill(CERTAIN / 2);
  const uses = new Uint8Array(odds.length);
  const items = chooseSteps(data).map(({ at, length, distance }) => ({
    end: at + length,
    shares: symbolsOf(data, at, length, distance).flatMap((symbol) => sharesOf(symbol, odds, uses)),
  }));
  // This coder works backwards, so that the decoder can work forwards.
  const digits: number[] = [];
  let state = LEAST_STATE;
  let reach = 0;
  const emit = (): void => {
    const code = first + (state % radix);
    digits.push(code < skipped ? code : code + 1);
    state = Math.floor(state / radix);
  };
  for (const { end, shares } of items.reverse()) {
    for (const [start, size] of shares.reverse()) {
      while (state >= (LEAST_STATE / CERTAIN) * radix * size) emit();
      state = Math.floor(state / size) * CERTAIN + start + (state % size);
    }
    reach = Math.max(reach, end + digits.length);
  }
  while (state > 0) emit();
  return {
    packed: Buffer.from(digits.reverse()).toString("latin1"),
    lead: Math.max(reach - digits.length, 0),
  };
}
