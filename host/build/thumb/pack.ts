// Compresses an image for `unpack` in the runtime, which gives the format.

const WINDOW = 4096;
const SHORTEST = 3;
/** From this length on, a further byte holds the rest. */
const EXTENDED = SHORTEST + 15;
const LONGEST = EXTENDED + 255;
const UNLINKED_CALL = 0xf000;

interface Choice {
  length: number;
  distance: number;
}

function longestMatches(data: Uint8Array): Choice[] {
  const earlier = new Map<number, number[]>();
  return Array.from(data, (byte, at) => {
    const key = byte | (data[at + 1] << 8) | (data[at + 2] << 16);
    const starts = earlier.get(key) ?? earlier.set(key, []).get(key)!;
    let best = { length: 0, distance: 0 };
    for (
      let i = starts.length - 1;
      i >= 0 && at - starts[i] <= WINDOW && best.length < Math.min(LONGEST, data.length - at);
      i--
    ) {
      let length = 0;
      while (length < LONGEST && at + length < data.length && data[starts[i] + length] === data[at + length])
        length++;
      if (length > best.length) best = { length, distance: at - starts[i] };
    }
    starts.push(at);
    return best;
  });
}

/** For each offset, the step that leaves the fewest bits in all. A length of 1 is a literal. */
function cheapestSteps(data: Uint8Array): Choice[] {
  const steps = longestMatches(data);
  const bits = new Array<number>(data.length + 1).fill(0);
  for (let at = data.length - 1; at >= 0; at--) {
    const longest = steps[at].length;
    bits[at] = 9 + bits[at + 1];
    steps[at].length = 1;
    for (let length = SHORTEST; length <= longest; length++) {
      const cost = (length < EXTENDED ? 17 : 25) + bits[at + length];
      if (cost <= bits[at]) [bits[at], steps[at].length] = [cost, length];
    }
  }
  return steps;
}

/** `lead` is how far after the output's start the packed bytes must lie, to be read before they are overwritten. */
export function pack(data: Uint8Array): { packed: Uint8Array; lead: number } {
  const steps = cheapestSteps(data);
  const packed: number[] = [];
  let lead = 0;
  for (let at = 0, items = 0, flagsAt = 0; at < data.length; at += steps[at].length, items++) {
    const { length, distance } = steps[at];
    if (items % 8 === 0) flagsAt = packed.push(0) - 1;
    if (length === 1) packed.push(data[at]);
    else {
      packed[flagsAt] |= 1 << (items % 8);
      packed.push(
        (distance - 1) >> 4,
        (((distance - 1) & 15) << 4) | (Math.min(length, EXTENDED) - SHORTEST),
      );
      if (length >= EXTENDED) packed.push(length - EXTENDED);
    }
    lead = Math.max(lead, at + length - packed.length);
  }
  return { packed: Uint8Array.from(packed), lead };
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
