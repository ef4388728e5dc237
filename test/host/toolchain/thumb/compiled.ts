import { compileToThumb } from "../../../../host/toolchain/thumb/compile";
import { ODDS_BYTES } from "../../../../host/toolchain/thumb/pack";
import { ThumbMachine } from "../../../../host/simulation/thumb-machine";

const machine = new ThumbMachine();

/** Loads and unpacks an image, as a board does. */
export function load({ size, head, packed, packedAt, end, entries }) {
  const memory = new Uint8Array(size);
  memory.set(head);
  memory.set(Buffer.from(packed), packedAt);
  machine.call(memory, entries.unpack, [packedAt, end, machine.scratch(ODDS_BYTES)]);
  return { memory, call: (name, ...values) => machine.call(memory, entries[name], values) };
}

/** A script that defines `root` and `entries`, both compiled and as JavaScript, each with its own state. */
export function bothWays(source) {
  const { root, entries } = new Function(`${source}\nreturn { root, entries };`)();
  return {
    thumb: load(compileToThumb(source)).call,
    javascript: (name, ...values) => Number(entries[name](root, ...values) ?? 0) + 0,
  };
}
