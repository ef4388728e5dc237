// What a variable, a field or an expression can hold when the core runs.

export const LARGEST_NUMBER = 2 ** 31 - 1;

export interface Possible {
  /** The whole numbers from `low` to `high`: none if `low` is greater. An infinite end is not known. */
  readonly low: number;
  readonly high: number;
  /** Everything else: `true`, `false`, `undefined`, and the very objects and functions of start-up. */
  readonly others: ReadonlySet<unknown>;
}

export const NOTHING: Possible = { low: Infinity, high: -Infinity, others: new Set() };
export const ANY_NUMBER = between(-Infinity, Infinity);

/** An end that moves goes to the next of these, so that every loop of the analysis ends soon. */
const WIDER_ENDS = [0, 1, 31, 255, 4095, 65_535, 2 ** 20 - 1, 2 ** 24 - 1, Infinity];

export function between(low: number, high: number): Possible {
  if (low > high) return NOTHING;
  return {
    low: low < -LARGEST_NUMBER ? -Infinity : Math.min(low, LARGEST_NUMBER),
    high: high > LARGEST_NUMBER ? Infinity : Math.max(high, -LARGEST_NUMBER),
    others: NOTHING.others,
  };
}

export function isWholeNumber(value: unknown): value is number {
  return Number.isInteger(value) && Math.abs(value as number) <= LARGEST_NUMBER;
}

export function exactly(value: unknown): Possible {
  return isWholeNumber(value) ? between(value, value) : { ...NOTHING, others: new Set([value]) };
}

export function hasNumbers({ low, high }: Possible): boolean {
  return low <= high;
}

export function hasOther({ others }: Possible, test: (value: unknown) => boolean): boolean {
  for (const value of others) if (test(value)) return true;
  return false;
}

export function onlyValueOf(possible: Possible): { value: unknown } | undefined {
  const { low, high, others } = possible;
  if (hasNumbers(possible)) return low === high && others.size === 0 ? { value: low } : undefined;
  return others.size === 1 ? { value: [...others][0] } : undefined;
}

/** Returns `a` itself if `b` adds nothing. */
export function either(a: Possible, b: Possible): Possible {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING) return b;
  const addsOthers = a.others !== b.others && hasOther(b, (value) => !a.others.has(value));
  if (!addsOthers && b.low >= a.low && b.high <= a.high) return a;
  return {
    low: Math.min(a.low, b.low),
    high: Math.max(a.high, b.high),
    others: addsOthers ? new Set([...a.others, ...b.others]) : a.others,
  };
}

/** As `either`, for what may grow again and again. */
export function widen(a: Possible, b: Possible): Possible {
  const both = either(a, b);
  if (both === a || !hasNumbers(a)) return both;
  const wider = (end: number): number => WIDER_ENDS.find((candidate) => candidate >= end)!;
  return {
    low: both.low < a.low ? 0 - wider(-both.low) : a.low,
    high: both.high > a.high ? wider(both.high) : a.high,
    others: both.others,
  };
}

/** The part that a test takes as `truth`. */
export function partThatIs(truth: boolean, possible: Possible): Possible {
  const { low, high } = possible;
  let part = truth
    ? between(low === 0 ? 1 : low, high === 0 ? -1 : high)
    : between(Math.max(low, 0), Math.min(high, 0));
  for (const value of possible.others) if (Boolean(value) === truth) part = either(part, exactly(value));
  return part;
}

/** The part of `a` for which `a operator b` can be true. */
export function partThatCompares(a: Possible, operator: string, b: Possible): Possible {
  if (b === NOTHING) return NOTHING;
  if (operator === "<") return between(a.low, Math.min(a.high, b.high - 1));
  if (operator === "<=") return between(a.low, Math.min(a.high, b.high));
  if (operator === ">") return between(Math.max(a.low, b.low + 1), a.high);
  if (operator === ">=") return between(Math.max(a.low, b.low), a.high);
  if (operator === "===")
    return keeping(between(Math.max(a.low, b.low), Math.min(a.high, b.high)), a, (x) => b.others.has(x));
  const only = onlyValueOf(b);
  if (!only) return a;
  const numbers = between(a.low + Number(a.low === only.value), a.high - Number(a.high === only.value));
  return keeping(numbers, a, (value) => value !== only.value);
}

function keeping(numbers: Possible, from: Possible, test: (value: unknown) => boolean): Possible {
  return hasOther(from, test) ? { ...numbers, others: new Set([...from.others].filter(test)) } : numbers;
}
