// Splits data into literals and copies of what came before.

const SHORTEST_COPY = 2;
export const LONGEST_COPY = 192;
/** The longest copy whose distance is not written out. */
export const LONGEST_HINTED_COPY = 32;
/** A lower byte ends a word. */
const FIRST_LETTER = 0x20;
const FURTHEST = 0xffff;
/** How many earlier places with the same two bytes are tried. */
const TRIES = 300;

export const enum StepKind {
  Literal,
  Copy,
  /** Copies from as far back as the last `Copy` did, as where two functions differ in one operand. */
  SameDistance,
  /** Copies the start of the word before, as in a sorted vocabulary. */
  LastWord,
}

interface Copy {
  length: number;
  distance: number;
}

export interface MatchStep extends Copy {
  kind: StepKind;
  at: number;
}

/** For each offset, the nearest copy of each length that is longer than a nearer one. */
export function findCopies(data: Uint8Array): Copy[][] {
  const earlier = new Map<number, number[]>();
  return Array.from(data, (byte, at) => {
    const key = byte * 256 + data[at + 1];
    const starts = earlier.get(key) ?? earlier.set(key, []).get(key)!;
    const limit = Math.min(LONGEST_COPY, data.length - at);
    const copies: Copy[] = [];
    let best = SHORTEST_COPY - 1;
    for (
      let i = starts.length - 1;
      i >= Math.max(starts.length - TRIES, 0) && best < limit && at - starts[i] <= FURTHEST;
      i--
    ) {
      // Most places fail here, since a longer copy must match this byte too.
      if (data[starts[i] + best] !== data[at + best]) continue;
      let length = 0;
      while (length < limit && data[starts[i] + length] === data[at + length]) length++;
      if (length > best) copies.push({ length: (best = length), distance: at - starts[i] });
    }
    starts.push(at);
    return copies;
  });
}

/** How many bytes from `at` on are the same as those `distance` before them, up to `LONGEST_HINTED_COPY`. */
function lengthOfMatch(data: Uint8Array, at: number, distance: number): number {
  const limit = Math.min(LONGEST_HINTED_COPY, data.length - at);
  let length = 0;
  while (length < limit && data[at + length] === data[at + length - distance]) length++;
  return length;
}

export function startsWord(data: Uint8Array, at: number): boolean {
  return data[at - 1] < FIRST_LETTER;
}

/** How far back the word before the one at `at` starts, or 0 if there is none. */
function distanceToLastWord(data: Uint8Array, at: number): number {
  if (!startsWord(data, at)) return 0;
  let start = at - 1;
  while (start > 0 && !startsWord(data, start)) start--;
  return start > 0 ? at - start : 0;
}

/** Steps through the data whose costs add up to little. Only the cheapest way to each offset is followed. */
export function cheapestSteps(
  data: Uint8Array,
  copies: Copy[][],
  costOf: (kind: StepKind, at: number, length: number, distance: number) => number,
): MatchStep[] {
  const costs = new Float64Array(data.length + 1).fill(Infinity, 1);
  const lastDistances = new Uint16Array(costs.length);
  const arrivals: MatchStep[] = [];
  const offer = (kind: StepKind, at: number, length: number, distance: number): void => {
    const cost = costs[at] + costOf(kind, at, length, distance);
    if (cost >= costs[at + length]) return;
    costs[at + length] = cost;
    lastDistances[at + length] = kind === StepKind.Copy ? distance : lastDistances[at];
    arrivals[at + length] = { kind, at, length, distance };
  };
  const offerHinted = (kind: StepKind, at: number, distance: number): void => {
    for (let length = distance && lengthOfMatch(data, at, distance); length > 0; length--)
      offer(kind, at, length, distance);
  };
  for (let at = 0; at < data.length; at++) {
    offer(StepKind.Literal, at, 1, 0);
    offerHinted(StepKind.SameDistance, at, lastDistances[at]);
    offerHinted(StepKind.LastWord, at, distanceToLastWord(data, at));
    let length = SHORTEST_COPY;
    for (const { length: longest, distance } of copies[at])
      for (; length <= longest; length++) offer(StepKind.Copy, at, length, distance);
  }
  const steps: MatchStep[] = [];
  for (let end = data.length; end > 0; end = arrivals[end].at) steps.push(arrivals[end]);
  return steps.reverse();
}
