import { expect, test } from "vitest";
import { ThumbMachine } from "../../../host/simulation/thumb-machine";
import { assemble } from "../../../host/toolchain/thumb/assemble";

const machine = new ThumbMachine();
const OUTSIDE = "outside its image, its stores and its stack";

/** The image is 16 bytes long, and r3 holds its address. */
function run(instructions, ...values) {
  const image = new Uint8Array(16);
  image.set(assemble(["mov r3, pc", "subs r3, #4", ...instructions, "bx lr"].join("\n")).code);
  return machine.call(image, 0, values);
}

test.each(["ldrb", "strb"])("%s reaches the image's last byte, and none beside the image", (access) => {
  const at = (offset) => () => run(["adds r3, r3, r0", `${access} r0, [r3, #0]`], offset);
  expect(at(15)).not.toThrow();
  expect(at(16)).toThrow(OUTSIDE);
  expect(at(-1)).toThrow(OUTSIDE);
});

test("a store can be read to its end, and not written", () => {
  const store = machine.place(Uint8Array.of(1, 2, 3));
  machine.place(Uint8Array.of(4));
  expect(run(["ldrb r0, [r0, #2]"], store)).toBe(3);
  expect(() => run(["ldrb r0, [r0, #3]"], store)).toThrow(OUTSIDE);
  expect(() => run(["strb r0, [r0, #0]"], store)).toThrow(OUTSIDE);
});

test.each([
  ["a field of undefined", ["ldr r0, [r0, #8]"], [0], OUTSIDE],
  ["the caller's stack", ["ldr r0, [sp, #0]"], [], OUTSIDE],
  ["a stack that grows for ever", ["again:", "push {r0}", "b again"], [], OUTSIDE],
  ["a word that is not aligned", ["adds r3, #2", "ldr r0, [r3, #0]"], [], "not aligned"],
  ["a jump out of the image", ["blx r0"], [5], "ran away"],
  ["a product of 2^31", ["muls r0, r1"], [65_536, 32_768], "passes 2^31"],
  ["a sum of 2^31", ["adds r0, #1"], [2 ** 31 - 1], "passes 2^31"],
  ["a difference below -2^31", ["subs r0, r0, r1"], [-2, 2 ** 31 - 1], "passes 2^31"],
])("faults on %s", (_, instructions, values, message) => {
  expect(() => run(instructions, ...values)).toThrow(message);
});
