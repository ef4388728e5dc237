import { expect } from "vitest";
import { compileToThumb } from "../../../../host/toolchain/thumb/compile";
import { ODDS_BYTES } from "../../../../host/toolchain/thumb/pack";
import { ThumbMachine } from "../../../../host/simulation/thumb-machine";
import { IMAGE_START } from "../../../../host/simulation/thumb-memory";

export const machine = new ThumbMachine();

/** On one line, so that a script's own lines keep their numbers. */
export const PRIMITIVES = [
  "function quotient(a, b) { return Math.trunc(a / b); }",
  "function shiftRight(a, b) { return a >> b; }",
  "function exclusiveOr(a, b) { return a ^ b; }",
  "function boundedProduct(a, b) { return a * b; }",
  "function byteAt(bytes, at) { return bytes[at]; }",
  "function setByte(bytes, at, value) { bytes[at] = value; }",
  "function sizeOf(bytes) { return bytes.length; }",
].join(" ");

const INPUTS = [
  [0, 0],
  [1, 2],
  [7, 3],
  [-5, 9],
  [300, -41],
  [-1000, -1000],
  [40000, 255],
];

/** `before` is on line 1 and `body` on line 2. */
export const script = (body, root = "{}", before = "") =>
  `${PRIMITIVES} ${before}\nfunction main(o, a, b) { ${body} }\nconst root = ${root}; const entries = { main };`;

export const numbered = (count, make, separator = " ") =>
  Array.from({ length: count }, (_, n) => make(n)).join(separator);

/** Loads and unpacks an image, as a board does. */
export function load({ size, head, packed, packedAt, end, entries }) {
  const memory = new Uint8Array(size);
  memory.set(head);
  memory.set(Buffer.from(packed, "latin1"), packedAt);
  machine.call(memory, entries.unpack, [IMAGE_START + packedAt, end, machine.scratch(ODDS_BYTES)]);
  return {
    memory,
    place: (bytes) => machine.place(bytes),
    call: (name, ...values) => machine.call(memory, entries[name], values),
  };
}

/** A script that defines `root` and `entries`, both compiled and as JavaScript, each with its own state. */
export function bothWays(source) {
  const { root, entries } = new Function(`${source}\nreturn { root, entries };`)();
  const image = compileToThumb(source);
  return {
    image,
    thumb: load(image).call,
    javascript: (name, ...values) => Number(entries[name](root, ...values) ?? 0) + 0,
  };
}

/** Also that no call takes more stack than the build said. */
export function expectAlike(source, names = ["main"]) {
  const { image, thumb, javascript } = bothWays(source);
  for (const name of names)
    for (const values of INPUTS) {
      expect(thumb(name, ...values), `${name}(${values})`).toBe(javascript(name, ...values));
      expect(machine.stackBytes).toBeLessThanOrEqual(image.stackBytes);
    }
}
