// Compresses an image to text, for `unpack` in the runtime, which gives the format.
import { cheapestSteps, findCopies, SHORTEST_COPY, type MatchStep } from "./matches";

const UNLINKED_CALL = 0xf000;
const FIRST_DIGIT = 0x23;
const BACKSLASH = 0x5c;

/** The digits are the characters from # on but the backslash, so that they can stand between double quotes. */
export const enum Radix {
  /** Up to ~, for a file that a person may open or paste. */
  Printable = 91,
  /** Up to 0xFF, which takes a sixth less room. */
  Latin1 = 220,
}

const CERTAIN = 4096;
const LEAST_STATE = 65_536;
const LEARNING_SHIFT = 4;

/** Instructions are two bytes long, so the first two kinds of symbol have a context for each. */
const enum Context {
  Length = 0,
  Literal = 2,
  DistanceHigh = 4,
  DistanceLow = 5,
  NearDistanceLow = 6,
  Count = 7,
}

/** The scratch memory that `unpack` needs. */
export const ODDS_BYTES = Context.Count * 512;

// A symbol is its context * 256 + its byte.
function lengthSymbol(at: number, length: number): number {
  return (Context.Length + (at % 2)) * 256 + (length === 1 ? 0 : length - SHORTEST_COPY + 1);
}

function literalSymbol(data: Uint8Array, at: number): number {
  return (Context.Literal + (at % 2)) * 256 + data[at];
}

function highSymbol(distance: number): number {
  return Context.DistanceHigh * 256 + (distance >> 8);
}

function lowSymbol(distance: number): number {
  return (distance < 256 ? Context.NearDistanceLow : Context.DistanceLow) * 256 + (distance % 256);
}

function symbolsOf(data: Uint8Array, at: number, length: number, distance: number): number[] {
  const rest = length === 1 ? [literalSymbol(data, at)] : [highSymbol(distance), lowSymbol(distance)];
  return [lengthSymbol(at, length), ...rest];
}

/** Each round prices the symbols by how often the last round used them. */
function chooseSteps(data: Uint8Array): MatchStep[] {
  const copies = findCopies(data);
  let steps = cheapestSteps(copies, (_at, length) => (length === 1 ? 7 : 15));
  for (let round = 0; round < 2; round++) {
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
        ? bits[lengthSymbol(at, length)] + bits[literalSymbol(data, at)]
        : bits[lengthSymbol(at, length)] + bits[highSymbol(distance)] + bits[lowSymbol(distance)],
    );
  }
  return steps;
}

/** Each bit of a symbol as its share of `CERTAIN`: where that starts, and its size. */
function sharesOf(symbol: number, odds: Uint16Array): [number, number][] {
  const shares: [number, number][] = [];
  for (let done = 0; done < 8; done++) {
    const node = (symbol & ~0xff) + ((0x100 + (symbol & 0xff)) >> (8 - done));
    const zero = odds[node];
    const isOne = (symbol >> (7 - done)) % 2 === 1;
    odds[node] += isOne ? -(zero >> LEARNING_SHIFT) : (CERTAIN - zero) >> LEARNING_SHIFT;
    shares.push(isOne ? [zero, CERTAIN - zero] : [0, zero]);
  }
  return shares;
}

/** `lead` is how far after the output's start the text must lie, to be read before it is overwritten. */
export function pack(data: Uint8Array, radix = Radix.Printable): { packed: string; lead: number } {
  const odds = new Uint16Array(Context.Count * 256).fill(CERTAIN / 2);
  const items = chooseSteps(data).map(({ at, length, distance }) => ({
    end: at + length,
    shares: symbolsOf(data, at, length, distance).flatMap((symbol) => sharesOf(symbol, odds)),
  }));
  // This coder works backwards, so that the decoder can work forwards.
  const digits: number[] = [];
  let state = LEAST_STATE;
  let reach = 0;
  const emit = (): void => {
    const code = FIRST_DIGIT + (state % radix);
    digits.push(code < BACKSLASH ? code : code + 1);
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

/**
 * A `bl` holds a distance, so no two calls of a function are alike. This puts the target's offset in
 * its place, which packs better, for `link` in the runtime to undo.
 */
export function unlink(image: Uint8Array, calls: ReadonlyMap<number, number>): Uint8Array {
  const unlinked = Buffer.from(image);
  for (const [at, target] of calls) {
    unlinked.writeUInt16LE(UNLINKED_CALL, at);
    unlinked.writeUInt16LE(target, at + 2);
  }
  return unlinked;
}
