// The numbers that each operator and primitive can give, from those that it is given.
import { CLOCK_WRAP_US } from "../../../shared/base/arithmetic";
import { IMAGE_LIMIT_BYTES, RAM } from "./limits";
import { ANY_NUMBER, between, either, exactly, hasNumbers, LARGEST_NUMBER, NOTHING } from "./possible";
import type { Possible } from "./possible";

type Range = (a: Possible, b: Possible) => Possible;

const ANY_BYTE = between(0, 255);

function ofNumbers(range: Range): Range {
  return (a, b) => (hasNumbers(a) && hasNumbers(b) ? range(a, b) : NOTHING);
}

/** For an operation that only rises or only falls with each operand. */
function fromEnds(operate: (a: number, b: number) => number): Range {
  return ofNumbers((a, b) => {
    const ends = [a.low, a.high].flatMap((x) => [operate(x, b.low) || 0, operate(x, b.high) || 0]);
    return between(Math.min(...ends), Math.max(...ends));
  });
}

/** Even an end that is not known lies within 32 bits. */
function withinWord(end: number): number {
  return Math.max(Math.min(end, LARGEST_NUMBER), -LARGEST_NUMBER - 1);
}

function magnitudeOf({ low, high }: Possible): number {
  return Math.max(-low, high);
}

const product = fromEnds((a, b) => a * b);
const positiveQuotient = fromEnds((a, b) => Math.trunc((b === 1 ? a : withinWord(a)) / b));
const shift = fromEnds((a, bits) => Math.floor((bits === 0 ? a : withinWord(a)) / 2 ** bits));

const quotient = ofNumbers((a, b) => {
  if (b.low > 0) return positiveQuotient(a, b);
  return between(a.low >= 0 && b.low === 0 ? 0 : -magnitudeOf(a), magnitudeOf(a));
});

const remainder = ofNumbers((a, b) => {
  if (a.low === a.high && b.low === b.high) return exactly(a.low % b.low || 0);
  const most = Math.max(magnitudeOf(b) - 1, 0);
  return between(Math.max(Math.min(a.low, 0), -most), Math.min(Math.max(a.high, 0), most));
});

/** From 0 to the number that has every bit of the wider of the two. */
const withinBitsOf = ofNumbers((a, b) => {
  const bits = Math.ceil(Math.log2(Math.max(a.high, b.high, 0) + 1));
  return between(0, bits < 31 ? 2 ** bits - 1 : Infinity);
});

/** `range` is for operands that are not both constants. */
function onBits(operate: (a: number, b: number) => number, range: Range): Range {
  return ofNumbers((a, b) => {
    if (a.low < a.high || b.low < b.high) return range(a, b);
    return between(operate(a.low, b.low), operate(a.low, b.low));
  });
}

const bitAnd = onBits(
  (a, b) => a & b,
  (a, b) => {
    const masks = [a, b].filter(({ low }) => low >= 0);
    return masks.length > 0 ? between(0, Math.min(...masks.map(({ high }) => high))) : ANY_NUMBER;
  },
);

const bitOr = onBits(
  (a, b) => a | b,
  (a, b) => (a.low >= 0 && b.low >= 0 ? withinBitsOf(a, b) : ANY_NUMBER),
);

const bitExclusiveOr = onBits(
  (a, b) => a ^ b,
  (a, b) => (a.low >= 0 && b.low >= 0 ? withinBitsOf(a, b) : ANY_NUMBER),
);

const unsignedShift = ofNumbers((a, bits) =>
  a.low >= 0 ? shift(a, bits) : between(0, 2 ** (32 - bits.low) - 1),
);

/** Unlike a product, it may push bits out of the word, as it does in JavaScript. */
const shiftLeft = onBits(
  (a, bits) => a << bits,
  (a, bits) =>
    a.low >= 0 && a.high * 2 ** bits.high <= LARGEST_NUMBER ? between(0, a.high << bits.high) : ANY_NUMBER,
);

function sizeOf({ others }: Possible): Possible {
  return [...others].reduce<Possible>(
    (sizes, bytes) => (bytes instanceof Uint8Array ? either(sizes, exactly(bytes.length)) : sizes),
    NOTHING,
  );
}

/** Every primitive has a line here, and its instructions in operations.ts. */
export const RANGES: Record<string, Range> = {
  "+": ofNumbers((a, b) => between(a.low + b.low, a.high + b.high)),
  "-": ofNumbers((a, b) => between(a.low - b.high, a.high - b.low)),
  "*": product,
  "%": remainder,
  boundedProduct: product,
  quotient,
  shiftRight: shift,
  exclusiveOr: withinBitsOf,
  "&": bitAnd,
  "|": bitOr,
  "^": bitExclusiveOr,
  "<<": shiftLeft,
  ">>": shift,
  ">>>": unsignedShift,
  afterUs: () => ANY_NUMBER,
  untilUs: () => between(-CLOCK_WRAP_US / 2, CLOCK_WRAP_US / 2 - 1),
  byteAt: () => ANY_BYTE,
  peek: () => ANY_BYTE,
  peekWord: () => ANY_NUMBER,
  setByte: () => exactly(undefined),
  readRegister: () => ANY_NUMBER,
  writeRegister: () => exactly(undefined),
  sizeOf,
  offsetOf: () => between(0, IMAGE_LIMIT_BYTES - 1),
  ramAddressOf: () => between(RAM.start, RAM.end - 1),
  callAddress: () => ANY_NUMBER,
  waitForEvent: () => exactly(undefined),
  synchronize: () => exactly(undefined),
};
