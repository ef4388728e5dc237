// Rewrites code so that it packs better, for `expand` and `link` in the runtime to undo. Each instruction
// has its opcode first. A `bl` holds a distance, so no two calls of a function are alike: it becomes the
// function's place among all the pushes of lr. Zeros before the code make up its length.
import { ODDS_BYTES } from "./pack";

const PUSH_OF_LR = 0xb5;
/** The runtime lists their addresses where the odds were. */
const MOST_FUNCTIONS = ODDS_BYTES / 4;

/** No other instruction starts with four ones. */
const enum Call {
  /** Plus the place. */
  Listed = 0xf000,
  /** Plus how far that is beyond the furthest so far. Functions lie in the order of their first calls. */
  Further = 0xf800,
  /** The target's offset follows. */
  ByOffset = 0xff00,
}
const SHORT_PLACES = Call.ByOffset - Call.Further;

function opcodeFirst(instruction: number): number[] {
  return [instruction >> 8, instruction & 0xff];
}

function placesOfFunctions(
  code: Buffer,
  from: number,
  calls: ReadonlyMap<number, number>,
): Map<number, number> {
  const places = new Map<number, number>();
  for (let at = from; at < code.length; at += calls.has(at) ? 4 : 2)
    if (code[at + 1] === PUSH_OF_LR) places.set(at, places.size);
  if (places.size > MOST_FUNCTIONS)
    throw new Error(`The core has ${places.size} functions, and ${MOST_FUNCTIONS} is the limit`);
  return places;
}

/** `calls` goes from the offset of each `bl` to that of its target. What lies before `from` is left as it is. */
export function unlink(linked: Uint8Array, from: number, calls: ReadonlyMap<number, number>): Uint8Array {
  const code = Buffer.from(linked);
  const places = placesOfFunctions(code, from, calls);
  let furthest = 0;
  const callOf = (target: number): number[] => {
    const place = places.get(target) ?? SHORT_PLACES;
    if (place >= SHORT_PLACES) return [...opcodeFirst(Call.ByOffset), target & 0xff, target >> 8];
    const call = place > furthest ? Call.Further + place - furthest : Call.Listed + place;
    furthest = Math.max(furthest, place);
    return opcodeFirst(call);
  };
  const bytes: number[] = [];
  for (let at = from; at < code.length; at += calls.has(at) ? 4 : 2)
    bytes.push(...(calls.has(at) ? callOf(calls.get(at)!) : opcodeFirst(code.readUInt16LE(at))));
  code.fill(0, from).set(bytes, code.length - bytes.length);
  return code;
}
