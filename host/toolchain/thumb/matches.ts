// Splits data into literals and copies of what came before.

export const SHORTEST_COPY = 2;
export const LONGEST_COPY = SHORTEST_COPY + 254;
const FURTHEST = 0xffff;
/** How many earlier places with the same two bytes are tried. */
const TRIES = 300;

/** A length of 1 is a literal. */
export interface MatchStep {
  at: number;
  length: number;
  distance: number;
}

/** For each offset, the nearest copy of each length that is longer than a nearer one. */
export function findCopies(data: Uint8Array): MatchStep[][] {
  const earlier = new Map<number, number[]>();
  return Array.from(data, (byte, at) => {
    const key = byte * 256 + data[at + 1];
    const starts = earlier.get(key) ?? earlier.set(key, []).get(key)!;
    const limit = Math.min(LONGEST_COPY, data.length - at);
    const copies: MatchStep[] = [];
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
      if (length > best) copies.push({ at, length: (best = length), distance: at - starts[i] });
    }
    starts.push(at);
    return copies;
  });
}

/** The steps through the data whose costs add up to the least. */
export function cheapestSteps(
  copies: MatchStep[][],
  costOf: (at: number, length: number, distance: number) => number,
): MatchStep[] {
  const costs = new Float64Array(copies.length + 1);
  const chosen: MatchStep[] = [];
  for (let at = copies.length - 1; at >= 0; at--) {
    chosen[at] = { at, length: 1, distance: 0 };
    costs[at] = costOf(at, 1, 0) + costs[at + 1];
    let length = SHORTEST_COPY;
    for (const { length: longest, distance } of copies[at])
      for (; length <= longest; length++) {
        const cost = costOf(at, length, distance) + costs[at + length];
        if (cost >= costs[at]) continue;
        costs[at] = cost;
        chosen[at].length = length;
        chosen[at].distance = distance;
      }
  }
  const steps: MatchStep[] = [];
  for (let at = 0; at < copies.length; at += chosen[at].length) steps.push(chosen[at]);
  return steps;
}
